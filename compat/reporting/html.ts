import { describePosition } from "../../codegen/model/index.js";
import type { Report, RevisionSummary } from "../report.js";
import { style } from "./html-style.js";
import { type Content, type Html, html, page } from "./markup.js";
import {
  countedProblems,
  formatsOf,
  headlineOf,
  type Problem,
  problemsOf,
  reachLines,
  type Square,
  squaresOf,
  titleOf,
  witnessLine,
} from "./outline.js";
import { asideLine, type Section, sectionsOf } from "./sections.js";

/** One page with no script and nothing to fetch. A cell is a link to its findings, which show once they are its target. */
export function htmlReport(report: Report): string {
  const { revisions } = report;
  const squareAt = squaresOf(report);
  const formats = formatsOf(report);
  const panels: Html[] = [];
  const tags = (writer: string, reader: string): Content =>
    formats.map((format) => {
      const square = squareAt(writer, reader, format);
      if (!square) return false;
      const id = `cell-${panels.length}`;
      panels.push(panel(id, `${writer} writes ${format}, ${reader} reads it`, square));
      return html`<a class="tag ${square.standing ?? "safe"}" href="#${id}"><span>${format}</span> <b>${square.verdict}</b></a>`;
    });
  const rows = revisions.map(
    (writer) =>
      html`<tr><th scope="row">${heading(writer)}</th>${revisions.map(({ label }) => html`<td>${tags(writer.label, label)}</td>`)}</tr>\n`,
  );
  const problems = countedProblems(report);
  const asides = sectionsOf(report).map((section) => html`<h2>${section.heading}</h2>\n${bodyOf(section)}`);
  const body = html`<h1>${headlineOf(report)}</h1>
<p class="soft">Each row writes and each column reads. Choose a cell to see its findings.</p>
<p><span class="tag safe">safe</span> <span class="tag fails">fails the check</span>
<span class="tag accepted">accepted</span> <span class="tag past">does not count</span></p>
<div class="scroll"><table>
<tr><th>writer ↓ reader →</th>${revisions.map((reader) => html`<th scope="col">${heading(reader)}</th>`)}</tr>
${rows}</table></div>
${panels}<section id="all">
${problems.length > 0 && html`<h2>Findings</h2>`}${problems.map(article)}${asides}
</section>
`;
  return page(`Everwire: ${titleOf(report)}`, style, body);
}

function bodyOf({ asides, table: [heads, ...rows] = [] }: Section): Html {
  if (!heads) return html`<ul>${asides.map((aside) => html`<li>${asideLine(aside)}</li>\n`)}</ul>`;
  return html`<div class="scroll"><table>
<tr>${heads.map((head) => html`<th scope="col">${head}</th>`)}</tr>
${rows.map((row) => html`<tr>${row.map((entry) => html`<td>${entry}</td>`)}</tr>\n`)}</table></div>`;
}

function heading({ label, kind, live }: RevisionSummary): Html {
  return html`${label}${live && kind !== "current" && html` <small>live</small>`}`;
}

function panel(id: string, title: string, { cells }: Square): Html {
  const safe = cells.filter(({ verdict }) => verdict === "safe").map(({ root }) => root);
  const shown = 12;
  const names = safe.slice(0, shown).join(", ") + (safe.length > shown ? ` and ${safe.length - shown} more` : "");
  return html`<section class="cell" id="${id}"><h2>${title} <small><a href="#all">show all findings</a></small></h2>
${problemsOf(cells).map(article)}${safe.length > 0 && html`<p class="soft">Safe: ${names}.</p>`}</section>\n`;
}

function article({ standing, verdict, name, position, rule, evidence, remedy, accepted }: Problem): Html {
  const witnesses = evidence.map(
    ({ scope, finding }) =>
      html`<p>${finding.message} <small>${scope}</small></p><pre>${[witnessLine(finding), ...reachLines(finding)].join(" ")}</pre>`,
  );
  return html`<article><h3><span class="tag ${standing}">${verdict}</span> ${name}</h3>
<p class="soft"><code>${describePosition(position)}</code> · ${rule}</p>${witnesses}
<p>${accepted === undefined ? html`<b>Safe way:</b> ${remedy}` : html`<b>Accepted:</b> ${accepted}`}</p></article>\n`;
}
