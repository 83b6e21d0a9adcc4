export const style = `
:root { color-scheme: light dark; --text: #1c2128; --soft: #5d6673; --page: #fff; --panel: #f5f6f8; --line: #d8dce2;
  --good: #17692f; --good-back: #dff5e4; --bad: #fff; --bad-back: #c4262e; --warn: #6f4a00; --warn-back: #ffeeb8; }
@media (prefers-color-scheme: dark) {
  :root { --text: #e4e8ee; --soft: #9aa4b2; --page: #14171c; --panel: #1e232b; --line: #363d48;
    --good: #86dc9c; --good-back: #17331f; --warn: #f3cd6a; --warn-back: #3b300f; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 2rem 1.25rem; max-width: 72rem; font: 15px/1.5 system-ui, sans-serif;
  color: var(--text); background: var(--page); overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; margin: 0; }
h2 { font-size: 1.15rem; margin: 2rem 0 .75rem; }
h3 { font-size: 1rem; margin: 0; }
p { margin: .4rem 0; }
a { color: inherit; }
code, pre { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { margin: .25rem 0 .75rem; padding: .5rem .75rem; white-space: pre-wrap; background: var(--panel); border-radius: 6px; }
small, .soft { color: var(--soft); font-weight: normal; }
.scroll { overflow-x: auto; margin-top: 1.25rem; }
table { border-collapse: collapse; overflow-wrap: normal; }
th, td { border: 1px solid var(--line); padding: .35rem .5rem; text-align: left; white-space: nowrap; }
th { background: var(--panel); }
th[scope=row] { position: sticky; left: 0; }
.tag { display: inline-block; padding: 0 .45rem; border-radius: 4px; font-size: 13px; color: var(--good);
  background: var(--good-back); text-decoration: none; }
td .tag { display: flex; justify-content: space-between; gap: .75rem; margin: 2px 0; }
a.tag:hover, a.tag:focus { outline: 2px solid var(--text); }
.fails { color: var(--bad); background: var(--bad-back); }
.accepted { color: var(--warn); background: var(--warn-back); }
.past { color: var(--soft); background: var(--panel); }
article { margin: .75rem 0; padding: .9rem 1rem; border: 1px solid var(--line); border-radius: 8px; }
.cell { display: none; }
.cell:target { display: block; scroll-margin-top: 40vh; }
.cell:target ~ #all { display: none; }
`;
