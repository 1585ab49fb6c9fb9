/** The text with the fix's edits made. */
export function applyFix(text, { edits }) {
  return edits.reduceRight((edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end), text);
}
