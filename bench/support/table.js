/** Prints one row of a Markdown table. */
export const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
