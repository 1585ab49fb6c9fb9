// The look of diagrams. Colours are written out for each scheme, since many programs that show SVG know no variables.

const LIGHT = {
  paper: "#ffffff",
  ink: "#1c2230",
  muted: "#5d6779",
  line: "#7b8598",
  faint: "#dde1e9",
  literal: ["#e3f5e6", "#5aa469"],
  token: ["#fdf1d8", "#c99a35"],
  rule: ["#e5eeff", "#6c93dd"],
};

const DARK: typeof LIGHT = {
  paper: "#151922",
  ink: "#e4e8f0",
  muted: "#9ba5b7",
  line: "#8590a5",
  faint: "#323a4a",
  literal: ["#1b3524", "#54a066"],
  token: ["#3b3018", "#b58e3a"],
  rule: ["#1d2d4d", "#5f88d6"],
};

function colours({ paper, ink, muted, line, faint, ...boxes }: typeof LIGHT): string {
  const kinds = Object.entries(boxes).map(
    ([kind, [fill, stroke]]) => `.railroad .${kind} rect { fill: ${fill}; stroke: ${stroke}; }`,
  );
  return `.railroad .paper, .railroad .note rect { fill: ${paper}; }
.railroad text { fill: ${ink}; }
.railroad .caption, .railroad .note text, .railroad tspan { fill: ${muted}; }
.railroad .line, .railroad .frame { stroke: ${line}; }
.railroad .arrow, .railroad .end { fill: ${line}; }
.railroad .start, .railroad .name rect { fill: ${paper}; stroke: ${line}; }
.railroad .divider { stroke: ${faint}; }
${kinds.join("\n")}`;
}

export const DIAGRAM_STYLE: string = `
.railroad text { font-family: ui-monospace, Menlo, "DejaVu Sans Mono", Consolas, monospace; font-size: 13px; text-anchor: middle; font-variant-ligatures: none; }
.railroad .caption { font-size: 11px; text-anchor: start; }
.railroad .literal text { font-weight: bold; }
.railroad tspan { font-size: 9px; font-weight: normal; }
.railroad .name text, .railroad .note text { font-style: italic; }
.railroad .line { fill: none; stroke-width: 1.5; }
.railroad .start { stroke-width: 1.5; }
.railroad .frame { fill: none; stroke-dasharray: 3 3; }
.railroad a { text-decoration: none; }
.railroad a:hover rect, .railroad a:focus-visible rect { stroke-width: 2.5; }
${colours(LIGHT)}
@media (prefers-color-scheme: dark) {
${colours(DARK)}
}
`;
