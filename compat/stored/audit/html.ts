import { plural } from "../../../codegen/output/words.js";
import { style } from "../../reporting/html-style.js";
import { type Html, html, page } from "../../reporting/markup.js";
import { examplesOf, headlineOf, number, type PlaceOfLine, share } from "./outline.js";
import { type AuditGroup, type AuditReport, fails } from "./report.js";

const chartStyle = `
.chart { display: grid; grid-template-columns: min(45%, 28rem) minmax(3rem, 1fr) max-content; gap: .3rem .9rem; align-items: center; }
.track { height: 1rem; background: var(--panel); border-radius: 3px; }
.bar { height: 100%; min-width: 2px; border-radius: 3px; background: #4c7fd1; }
.bar.fails { background: var(--bad-back); }
.bar.accepted { background: #d9a21b; }
.figure { text-align: right; font-variant-numeric: tabular-nums; }
.figure small { display: inline-block; width: 3.2rem; }
.chart a { text-decoration: none; }
article:target { border-color: var(--text); }
`;

/** One page with no script and nothing to fetch. */
export function htmlReport(report: AuditReport, placeOfLine: PlaceOfLine): string {
  const { ok, records, manifests, groups } = report;
  const most = manifests.reduce((largest, each) => Math.max(largest, each.records), 0);
  const counts = new Map(manifests.map((each) => [each.manifest, each.records]));
  const failing = new Set(groups.filter(fails).map(({ manifest }) => manifest));
  const versions = manifests.map(
    ({ manifest, records: count }) =>
      html`<div><code>${manifest}</code> ${failing.has(manifest) && html`<span class="tag fails">fails</span>`}${count === 0 && html`<span class="tag past">not stored</span>`}</div>${bar("", count, most, records)}\n`,
  );
  const worst = groups.reduce((largest, each) => Math.max(largest, each.records), 0);
  const problems = groups.map((group, index) => {
    const whole = counts.get(group.manifest) ?? records;
    return html`<div><a href="#group-${String(index)}">${titleOf(group)}</a></div>${bar(lookOf(group), group.records, worst, whole)}\n`;
  });
  const details = groups.map((group, index) => article(group, index, placeOfLine));
  const body = html`<h1>${headlineOf(report)}</h1>
<h2>Records by manifest</h2>
<div class="chart">
${versions}</div>
${
  groups.length > 0 &&
  html`<h2>Records by problem <small>and their share of the manifest</small></h2>
<div class="chart">
${problems}</div>
<h2>Details</h2>
${details}`
}`;
  return page(`Everwire audit: ${ok ? "passed" : "failed"}`, style + chartStyle, body);
}

function bar(look: string, count: number, full: number, whole: number): Html {
  const filled =
    count > 0 && html`<div class="bar ${look}" style="width: ${((100 * count) / full).toFixed(2)}%"></div>`;
  return html`<div class="track">${filled}</div><div class="figure">${number(count)} <small>${share(count, whole)}</small></div>`;
}

function lookOf(group: AuditGroup): string {
  return fails(group) ? "fails" : "accepted";
}

function titleOf(group: AuditGroup): Html {
  const { kind, manifest, path } = group;
  return html`<span class="tag ${lookOf(group)}">${kind}</span> ${path || manifest} <small>${path !== "" && manifest}</small>`;
}

function article(group: AuditGroup, index: number, placeOfLine: PlaceOfLine): Html {
  const { records, message, values = [] } = group;
  return html`<article id="group-${String(index)}"><h3>${titleOf(group)}</h3>
<p>${message}</p>${values.map((value) => html`<pre>${value}</pre>`)}
<p class="soft">${plural(records, "record")}: ${examplesOf(group, placeOfLine)}</p></article>\n`;
}
