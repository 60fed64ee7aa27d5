export const STYLE = `
:root { --ink: #1d2329; --muted: #59636e; --rule: #d5dae0; --tint: #f6f7f9; --accent: #0b5c9c; color-scheme: light;
  --sans: system-ui, "Segoe UI", Helvetica, Arial, sans-serif;
  --mono: ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #fff;
  font: 17px/1.6 Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, serif; }
main { max-width: 56rem; margin: 0 auto; padding: 2.5rem 1.25rem 3rem; overflow-wrap: break-word; }
h1, h2, h3, h4 { font-family: var(--sans); font-weight: 650; line-height: 1.25; margin: 2.2em 0 0.6em; }
h1 { font-size: 2rem; margin-top: 0.6em; letter-spacing: -0.01em; }
h2 { font-size: 1.35rem; padding-bottom: 0.25em; border-bottom: 1px solid var(--rule); }
h3, h4 { font-size: 1.08rem; }
a { color: var(--accent); text-underline-offset: 0.15em; }
nav { font: 0.9rem var(--sans); }
nav a, .entry h2 a { text-decoration: none; }
.sections { margin: 1.5rem 0; padding: 0.7rem 1rem; background: var(--tint); border-radius: 5px; }
.sections ol { margin: 0.3em 0 0; padding-left: 1.5em; line-height: 1.6; }
.lead { color: var(--muted); font-size: 1.15rem; }
blockquote { margin: 1.2em 0; padding: 0 1.1em; border-left: 3px solid var(--rule); color: var(--muted); }
img { max-width: 100%; height: auto; }
.katex { font-size: 1.08em; }
.katex-display { overflow: auto hidden; padding: 0.3em 0; }

code { font: 0.85em var(--mono); background: var(--tint); padding: 0.1em 0.25em; border-radius: 3px; }
pre { font: 13px/1.5 var(--mono); margin: 0.7rem 0; padding: 0.7rem 0.9rem; background: var(--tint);
  border-radius: 5px; white-space: pre-wrap; }
pre code { font: inherit; padding: 0; background: none; }
.cell { margin: 1.3rem 0; }
.source { border-left: 3px solid #b7cde0; border-radius: 0 5px 5px 0; }
.code > summary, .fold, footer { color: var(--muted); font: 0.8rem var(--sans); }
.code > summary { width: fit-content; cursor: pointer; }
.code > .source { margin-top: 0.25rem; }
.fold { display: block; width: fit-content; margin-left: auto; cursor: pointer; }
.fold input { vertical-align: -0.15em; }
main:has(#hide-code:checked) .code { display: none; }
footer { max-width: 53.5rem; margin: 0 auto; padding: 1rem 0 2.5rem; border-top: 1px solid var(--rule);
  text-align: center; }
.printed { background: none; padding-block: 0.2rem; white-space: pre; overflow: auto; max-height: 40rem; }
.warning { background: #fff8e6; }
.error, .stopped { background: #fdeeee; color: #8c1d18; padding: 0.7rem 0.9rem; white-space: pre-wrap; }
.output { margin: 0.9rem 0; overflow-x: auto; }
.output > :first-child { margin-top: 0; }
.output > :last-child { margin-bottom: 0; }
.mopso-figure { text-align: center; break-inside: avoid; }

table, .mopso-table { margin: 1.2rem auto; border-collapse: collapse; border-block: 1.5px solid var(--ink);
  font: 14px/1.4 var(--sans); font-variant-numeric: tabular-nums; }
caption { padding-bottom: 0.5em; color: var(--muted); }
th, td { padding: 0.35em 0.8em; text-align: left; vertical-align: top; }
th { font-weight: 600; }
thead th { border-bottom: 1px solid var(--ink); vertical-align: bottom; }
.mopso-table tbody tr:nth-child(even) { background: var(--tint); }

.hljs-keyword, .hljs-literal { color: #8a2a9b; }
.hljs-string, .hljs-regexp { color: #1a6b39; }
.hljs-number { color: #a64b00; }
.hljs-title, .hljs-built_in { color: var(--accent); }
.hljs-comment { color: var(--muted); font-style: italic; }
.hljs-subst { color: var(--ink); }

@media (max-width: 40rem) { main > table { display: block; overflow-x: auto; } }
@media print {
  main { max-width: none; padding: 0; }
  nav, .fold, .code > summary { display: none; }
  .printed { max-height: none; white-space: pre-wrap; }
  h2, h3 { break-after: avoid; }
}
`;
