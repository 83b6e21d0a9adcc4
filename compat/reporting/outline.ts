import { type Format, formats } from "../../codegen/model/index.js";
import { plural } from "../../codegen/output/words.js";
import { groupBy } from "../maps.js";
import {
  type Cell,
  currentLabel,
  type Finding,
  fails,
  isError,
  type Report,
  type Subject,
  type Verdict,
  worstOf,
} from "../report.js";

// What the forms of the report have in common. Nothing here is escaped.

/** `fails` the check, is `accepted` by the config, or is `past`: it concerns revisions that no longer count. */
export type Standing = "fails" | "accepted" | "past";

export interface Sighting {
  cell: Cell;
  finding: Finding;
}

/** One fault, with every root, format and revision that it shows in. */
export interface Problem extends Subject {
  standing: Standing;
  verdict: Verdict;
  /** Such as `shop.Order.quantity`. */
  name: string;
  rule: string;
  remedy: string;
  accepted: string | undefined;
  /** The `accept` entries that would cover it and nothing else, as JSON. */
  entries: string[];
  /** One for each direction and format, the smallest from the most recent revision that it shows in. */
  evidence: Evidence[];
}

export interface Evidence extends Sighting {
  /** Such as `backward, protobuf: v1, v2 → current`. */
  scope: string;
}

/** The cells of one writer, reader and format, taken over all roots. */
export interface Square {
  verdict: Verdict;
  standing: Standing | undefined;
  cells: Cell[];
}

function standingOf({ cell, finding }: Sighting): Standing {
  if (finding.accepted !== undefined) return "accepted";
  return cell.counts ? "fails" : "past";
}

export function nameOf({ type, field }: Subject): string {
  return field ?? type;
}

export function problemsOf(cells: Cell[]): Problem[] {
  const sightings = cells.flatMap((cell) => cell.findings.map((finding) => ({ cell, finding })));
  const groups = groupBy(sightings, (each) =>
    JSON.stringify([standingOf(each), each.finding.rule, nameOf(each.finding), each.finding.accepted]),
  );
  return [...groups.values()].map((group) => {
    const { type, position, rule, remedy, accepted } = group[0].finding;
    const byCourse = groupBy(group, ({ cell }) => [cell.direction, cell.format, cell.manifest ?? []].flat().join(", "));
    const evidence = [...byCourse].map(([course, all]): Evidence => {
      const [writers, readers] = (["writer", "reader"] as const).map((end) =>
        listed([...new Set(all.map(({ cell }) => cell[end]))]),
      );
      const { writer, reader } = (all.at(-1) as Sighting).cell;
      const size = ({ finding }: Sighting): number => finding.witness?.bytes.length ?? Number.MAX_SAFE_INTEGER;
      const [shown] = all
        .filter(({ cell }) => cell.writer === writer && cell.reader === reader)
        .sort((left, right) => size(left) - size(right)) as [Sighting];
      return { ...shown, scope: `${course}: ${writers} → ${readers}` };
    });
    const verdict = worstOf(group.map(({ finding }) => finding));
    return {
      standing: standingOf(group[0]),
      verdict,
      type,
      name: nameOf(group[0].finding),
      position,
      rule,
      remedy,
      accepted,
      entries: entriesFor(group),
      evidence,
    };
  });
}

/** One for each direction and manifest. It names a format only where the problem has just one. */
function entriesFor(sightings: Sighting[]): string[] {
  const entries = sightings.flatMap(({ finding }) => finding.accept ?? []);
  return [...groupBy(entries, ({ direction, manifest }) => `${direction} ${manifest}`).values()].map((group) => {
    const merged = (key: "format" | "writer" | "reader"): string | undefined => {
      const all = [...new Set(group.flatMap((entry) => entry[key] ?? []))];
      if (all.length <= 1) return all[0];
      return key === "format" ? undefined : `{${all.join(",")}}`;
    };
    const entry = {
      ...group[0],
      format: merged("format"),
      writer: merged("writer"),
      reader: merged("reader"),
      reason: "",
    };
    return JSON.stringify(entry, null, 1).replace(/\n ?/g, " ");
  });
}

/** The problems of today's schemas that count, those that fail the check first. */
export function countedProblems({ cells }: Report): Problem[] {
  const problems = problemsOf(cells.filter(({ counts }) => counts));
  return problems.toSorted((left, right) => Number(right.standing === "fails") - Number(left.standing === "fails"));
}

export function formatsOf({ cells }: Report): Format[] {
  return formats.filter((format) => cells.some((cell) => cell.format === format));
}

export function squaresOf({ cells }: Report): (writer: string, reader: string, format: Format) => Square | undefined {
  const groups = groupBy(cells, ({ writer, reader, format }) => `${format}\0${writer}\0${reader}`);
  return (writer, reader, format) => {
    const group = groups.get(`${format}\0${writer}\0${reader}`);
    if (!group) return undefined;
    const failing = group
      .filter(fails)
      .flatMap(({ findings }) => findings.filter(({ accepted }) => accepted === undefined));
    if (failing.length > 0) return { verdict: worstOf(failing), standing: "fails", cells: group };
    const verdict = worstOf(group);
    return { verdict, standing: verdict === "safe" ? undefined : group[0].counts ? "accepted" : "past", cells: group };
  };
}

/** One word for a title. It is "compatible" only about what was read. */
export function titleOf(report: Report): string {
  if (!report.ok) return "incompatible";
  if (!report.cells.some(({ counts }) => counts)) return "nothing checked";
  return report.unchecked.length > 0 ? "compatible where checked" : "compatible";
}

export function headlineOf(report: Report): string {
  const others = report.revisions.filter(({ label }) => label !== currentLabel).map(({ label }) => label);
  const problems = countedProblems(report);
  const failing = problems.filter(({ standing }) => standing === "fails").length;
  const errors = [...report.constraints, ...report.notes].filter(isError).length;
  const counted = report.cells.filter(({ counts }) => counts);
  const accepted = problems.length > failing ? `, ${plural(problems.length - failing, "problem")} accepted` : "";
  const rest =
    report.unchecked.length > 0 && counted.length > 0 ? `, ${plural(report.unchecked.length, "part")} not checked` : "";
  if (!report.ok) {
    const causes = [
      failing > 0 &&
        `${plural(failing, "problem")} in ${counted.filter(fails).length} of ${plural(counted.length, "cell")}`,
      errors > 0 && `${plural(errors, "note")} that "rules" makes an error`,
    ];
    return `Incompatible: ${causes.filter(Boolean).join(", and ")}${accepted}${rest}.`;
  }
  if (others.length === 0) return "Nothing to check against: there is no release yet.";
  if (counted.length === 0) return `Nothing was checked against ${listed(others)}.`;
  return `Compatible with ${listed(others)}${rest && " where checked"}: ${plural(counted.length, "cell")} checked${accepted}${rest}.`;
}

/** A problem's evidence as lines of text. A message is said once for the formats that share it. */
export function evidenceLines({ evidence }: Problem): string[] {
  return [...groupBy(evidence, ({ finding }) => finding.message)].flatMap(([message, group]) => [
    message,
    ...group.flatMap(({ scope, finding }) => [`  ${scope}`, `    ${witnessLine(finding)}`]),
    ...new Set(group.flatMap(({ finding }) => reachLines(finding))),
  ]);
}

/** Whom and what a finding affects, where that is known. */
export function reachLines({ kept, consumers }: Finding): string[] {
  const harm = consumers && (consumers.length > 0 ? `Harms ${consumers.join(", ")}.` : "Harms no consumer.");
  const records =
    kept &&
    `Affects ${kept.records.toLocaleString("en-US")} of ${plural(kept.of, "stored record")}, going by the kept ones.`;
  return [harm ?? [], kept?.records === 0 ? "No kept record is affected." : (records ?? [])].flat();
}

export function witnessLine({ witness }: Finding): string {
  if (!witness) return "No value was found that shows it.";
  return witness.isolated ? `${witness.summary} (run on ${witness.type} alone)` : witness.summary;
}

/** With each character that would end the line, drive a terminal, reorder text or break XML spelled as an escape. */
export function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function escapeMarkup(text: string): string {
  return visible(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function listed(labels: string[]): string {
  return labels.length > 4 ? `${labels[0]} … ${labels.at(-1)} (${labels.length} revisions)` : labels.join(", ");
}
