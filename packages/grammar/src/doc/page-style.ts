export const PAGE_STYLE = `
:root { color-scheme: light dark; --paper: #fff; --panel: #f5f6f9; --ink: #1c2230; --muted: #5d6779; --faint: #dde1e9; --link: #2456b8; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #151922; --panel: #1c212d; --ink: #e4e8f0; --muted: #9ba5b7; --faint: #323a4a; --link: #8fb4ff; }
}
body { margin: 0 0 0 15rem; padding: 1.5rem 2.5rem; max-width: 940px; background: var(--paper); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
code, pre, h3 a, nav a, dd a { font-family: ui-monospace, Menlo, "DejaVu Sans Mono", Consolas, monospace; font-size: 13px; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
nav { position: fixed; inset: 0 auto 0 0; box-sizing: border-box; width: 15rem; padding: 1.5rem 1.25rem; overflow: auto; background: var(--panel); }
nav a, nav strong { display: block; padding: 1px 0; }
nav strong { margin-top: 0.75rem; font-size: 13px; }
h1 { margin: 0 0 0.5rem; font-size: 28px; }
h2 { margin: 2.5rem 0 0.5rem; font-size: 21px; }
h3 { margin: 0; }
h3 a { color: inherit; font-size: 17px; }
h3 small { margin-left: 0.4rem; color: var(--muted); font-size: 14px; font-weight: normal; }
p { margin: 0.4rem 0; }
.lines, li code { white-space: pre-wrap; }
section { margin-top: 1.25rem; padding-top: 1.25rem; border-top: 1px solid var(--faint); }
section:target h3 a { color: var(--link); }
figure { margin: 0.6rem 0; overflow-x: auto; }
figure svg { display: block; }
dl { display: grid; grid-template-columns: 5.5rem minmax(0, 1fr); align-items: baseline; gap: 0.3rem 0; margin: 0; }
dt, summary, header details, li span, li em { color: var(--muted); font-size: 13px; }
dd, pre, ul { margin: 0; padding: 0; list-style: none; }
summary { cursor: pointer; }
summary code { color: var(--ink); }
dd li { padding-left: 2ch; text-indent: -2ch; }
dd summary, pre { padding: 0.35rem 0.6rem; overflow: auto; border-radius: 6px; background: var(--panel); }
header li { display: inline-flex; align-items: center; gap: 0.25rem; margin-right: 1.5rem; vertical-align: middle; }
@media (max-width: 60rem), print {
  body { margin: 0; padding: 1rem; }
  nav { position: static; display: flex; flex-wrap: wrap; gap: 0 0.9rem; width: auto; max-height: 12rem; margin-top: 1rem; padding: 0.75rem; border-radius: 6px; }
  nav strong { width: 100%; }
}
@media print {
  nav { display: none; }
  section { break-inside: avoid; }
  figure svg { max-width: 100%; height: auto; }
  pre { white-space: pre-wrap; }
}
`;
