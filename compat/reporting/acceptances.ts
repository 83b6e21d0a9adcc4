import type { Config } from "../../codegen/config/index.js";
import type { Acceptance } from "../../codegen/config/policy.js";
import { nameMatcher } from "../../codegen/settings/names.js";
import {
  type AcceptEntry,
  type Cell,
  currentLabel,
  type Finding,
  type Note,
  type RevisionSummary,
  type StaleAccept,
} from "../report.js";

type Matcher = (name: string) => boolean;
type Place = Pick<Cell, "writer" | "reader" | "direction" | "root"> & Partial<Pick<Cell, "format" | "manifest">>;

/**
 * Marks the findings and the notes of the level `error` that the config accepts, suggests an entry for each other
 * finding, and returns the entries that nothing needs any more.
 */
export function applyAcceptances(
  cells: Cell[],
  notes: Note[],
  revisions: RevisionSummary[],
  config: Config,
): StaleAccept[] {
  const entries = (config.accept ?? []).map((entry, index) => ({ entry, index, covers: matcherOf(entry) }));
  const releases = new Set(revisions.filter(({ kind }) => kind === "release").map(({ label }) => label));
  const needed = new Set<number>();
  for (const cell of cells) {
    for (const finding of cell.findings) {
      for (const { entry, index } of entries.filter(({ covers }) => covers(cell, finding))) {
        finding.accepted ??= entry.reason;
        if (cell.counts) needed.add(index);
      }
      if (cell.counts && finding.accepted === undefined) finding.accept = entryFor(cell, finding, releases);
    }
  }
  for (const note of notes.filter(({ level }) => level === "error")) {
    const covering = placesOf(note).map((place) => entries.filter(({ covers }) => covers(place, note)));
    const [first] = covering.flat();
    if (first && covering.every(({ length }) => length > 0)) note.accepted = first.entry.reason;
    for (const { index } of covering.flat()) needed.add(index);
  }
  const wasChecked = ({ format }: Acceptance): boolean => !format || (config.formats?.includes(format) ?? true);
  return entries
    .filter(({ entry, index }) => !needed.has(index) && wasChecked(entry))
    .map(({ entry: { reason }, index }) => {
      const position = config.positionOf?.(["accept", index]);
      return { index, reason, ...(position && { position }) };
    });
}

function placesOf({ revisions, direction, type: root }: Note): Place[] {
  return (revisions.length > 0 ? revisions : [currentLabel]).map((label) =>
    direction === "backward"
      ? { writer: label, reader: currentLabel, direction, root }
      : { writer: currentLabel, reader: label, direction, root },
  );
}

/** A release's label keeps it from covering the next change of the same field. Other labels, such as git:main, move on. */
function entryFor(
  { writer, reader, direction, format, manifest }: Cell,
  { type, field, rule }: Finding,
  releases: Set<string>,
): AcceptEntry {
  const [end, label] = direction === "backward" ? ["writer", writer] : ["reader", reader];
  return {
    ...(field === undefined ? { type } : { field }),
    rule,
    direction,
    format,
    ...(manifest !== undefined && { manifest }),
    ...(releases.has(label) && { [end]: label }),
  };
}

function matcherOf(entry: Acceptance): (place: Place, finding: Finding | Note) => boolean {
  const [type, field, writer, reader, manifest] = [
    entry.type,
    entry.field,
    entry.writer,
    entry.reader,
    entry.manifest,
  ].map((pattern) => (pattern === undefined ? () => true : nameMatcher(pattern))) as [
    Matcher,
    Matcher,
    Matcher,
    Matcher,
    Matcher,
  ];
  const isField = (finding: Finding | Note): boolean =>
    finding.field === undefined
      ? entry.field === undefined
      : field(finding.field) || finding.field === `${finding.type}.${entry.field}`;
  // Between two releases, the newer one stands where today's schemas did when it was made.
  return (place, finding) =>
    (entry.rule ?? finding.rule) === finding.rule &&
    (entry.format ?? place.format) === place.format &&
    (entry.direction ?? place.direction) === place.direction &&
    (place.manifest === undefined ? entry.manifest === undefined : manifest(place.manifest)) &&
    (type(finding.type) || type(place.root)) &&
    isField(finding) &&
    (writer(place.writer) || (place.direction === "forward" && writer(currentLabel))) &&
    (reader(place.reader) || (place.direction === "backward" && reader(currentLabel)));
}
