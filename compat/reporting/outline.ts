import { describePosition, type Format, formats } from "../../codegen/model/index.js";
import { groupBy } from "../maps.js";
import {
  type Cell,
  currentLabel,
  type Finding,
  fails,
  type Note,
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
    const byCourse = groupBy(group, ({ cell }) => `${cell.direction}, ${cell.format}`);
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
      evidence,
    };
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

export function headlineOf(report: Report): string {
  const others = report.revisions.filter(({ label }) => label !== currentLabel).map(({ label }) => label);
  if (others.length === 0) return "Nothing to check against: there is no release yet.";
  const problems = countedProblems(report);
  const failing = problems.filter(({ standing }) => standing === "fails").length;
  const counted = report.cells.filter(({ counts }) => counts);
  const accepted = problems.length > failing ? `, ${counting(problems.length - failing, "problem")} accepted` : "";
  if (report.ok) return `Compatible with ${listed(others)}: ${counting(counted.length, "cell")} checked${accepted}.`;
  return `Incompatible: ${counting(failing, "problem")} in ${counted.filter(fails).length} of ${counting(counted.length, "cell")}${accepted}.`;
}

/** What fails nothing, under its heading. */
export function asidesOf(report: Report): [heading: string, asides: Aside[]][] {
  const aside = (note: Note, scope = ""): Aside => ({
    position: note.position,
    text: `${nameOf(note)}: ${note.message}${scope}`,
  });
  const sections: [string, Aside[]][] = [
    [
      "Constraints, which affect only readers that validate",
      report.constraints.map((note) => aside(note, ` (${note.direction}: ${listed(note.revisions)})`)),
    ],
    ["Notes", report.notes.map((note) => aside(note))],
    [
      "Stale accept entries",
      report.staleAccepts.map(({ index, reason, position }) => ({
        position,
        text: `accept[${index}] (${JSON.stringify(reason)}) matches no finding that counts. Remove it.`,
      })),
    ],
  ];
  return sections.filter(([, asides]) => asides.length > 0);
}

export interface Aside {
  position: Subject["position"] | undefined;
  text: string;
}

export function asideLine({ position, text }: Aside): string {
  return position ? `${describePosition(position)}: ${text}` : text;
}

/** A problem's evidence as lines of text. A message is said once for the formats that share it. */
export function evidenceLines({ evidence }: Problem): string[] {
  return [...groupBy(evidence, ({ finding }) => finding.message)].flatMap(([message, group]) => [
    message,
    ...group.flatMap(({ scope, finding }) => [`  ${scope}`, `    ${witnessLine(finding)}`]),
  ]);
}

export function witnessLine({ witness }: Finding): string {
  if (!witness) return "No value was found that shows it.";
  return witness.isolated
    ? `${witness.summary} (run on ${witness.type} without its other faulty fields)`
    : witness.summary;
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

export function counting(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

function listed(labels: string[]): string {
  return labels.length > 4 ? `${labels[0]} … ${labels.at(-1)} (${labels.length} revisions)` : labels.join(", ");
}
