import type { Config } from "../../codegen/config/index.js";
import type { Acceptance } from "../../codegen/config/policy.js";
import { nameMatcher } from "../../codegen/settings/names.js";
import { type Cell, currentLabel, type Finding, type StaleAccept } from "../report.js";

/** Marks the findings that the config accepts, and returns the entries that nothing needs any more. */
export function applyAcceptances(cells: Cell[], config: Config): StaleAccept[] {
  const entries = (config.accept ?? []).map((entry, index) => ({ entry, index, covers: matcherOf(entry) }));
  const needed = new Set<number>();
  for (const cell of cells) {
    for (const finding of cell.findings) {
      for (const { entry, index } of entries.filter(({ covers }) => covers(cell, finding))) {
        finding.accepted ??= entry.reason;
        if (cell.counts) needed.add(index);
      }
    }
  }
  const wasChecked = ({ format }: Acceptance): boolean => !format || (config.formats?.includes(format) ?? true);
  return entries
    .filter(({ entry, index }) => !needed.has(index) && wasChecked(entry))
    .map(({ entry: { reason }, index }) => {
      const position = config.positionOf?.(["accept", index]);
      return { index, reason, ...(position && { position }) };
    });
}

function matcherOf(entry: Acceptance): (cell: Cell, finding: Finding) => boolean {
  const [type, field, writer, reader] = [entry.type, entry.field, entry.writer, entry.reader].map((pattern) =>
    pattern === undefined ? () => true : nameMatcher(pattern),
  ) as [Matcher, Matcher, Matcher, Matcher];
  const isField = (finding: Finding): boolean =>
    finding.field === undefined
      ? entry.field === undefined
      : field(finding.field) || finding.field === `${finding.type}.${entry.field}`;
  // Between two releases, the newer one stands where today's schemas did when it was made.
  return (cell, finding) =>
    (entry.rule ?? finding.rule) === finding.rule &&
    (entry.format ?? cell.format) === cell.format &&
    (type(finding.type) || type(cell.root)) &&
    isField(finding) &&
    (writer(cell.writer) || (cell.direction === "forward" && writer(currentLabel))) &&
    (reader(cell.reader) || (cell.direction === "backward" && reader(currentLabel)));
}

type Matcher = (name: string) => boolean;
