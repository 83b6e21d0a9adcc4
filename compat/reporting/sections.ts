import { describePosition } from "../../codegen/model/index.js";
import { plural } from "../../codegen/output/words.js";
import { isError, type Note, type Report, type Subject } from "../report.js";
import { listed, nameOf } from "./outline.js";

/** A list that stands beside the problems. */
export interface Section {
  heading: string;
  /** An error fails the check. */
  level: "error" | "warning" | "information";
  asides: Aside[];
  /** How many are enough, where the rest can be looked up. */
  most?: number;
  /** The same as `asides`, with its headings first, for the forms that can show a table. */
  table?: string[][];
}

export interface Aside {
  position?: Subject["position"] | undefined;
  text: string;
}

export function sectionsOf(report: Report): Section[] {
  const aside = (note: Note): Aside => {
    const scope = note.witness ? ` (${note.direction}: ${listed(note.revisions)})` : "";
    const accepted = note.accepted === undefined ? "" : ` Accepted: ${note.accepted}`;
    return { position: note.position, text: `${nameOf(note)}: ${note.message}${scope} [${note.rule}]${accepted}` };
  };
  const passing = (notes: Note[]): Aside[] => notes.filter((note) => !isError(note)).map(aside);
  // A heading is not escaped in every form, and the label of a folder may be any text.
  const since = report.changes[0]?.since ?? "";
  const signs = { added: "+", removed: "-", changed: "~" };
  const sections: Section[] = [
    {
      heading: 'Notes that "rules" makes errors',
      level: "error",
      asides: [...report.constraints, ...report.notes].filter(isError).map(aside),
    },
    {
      heading: "Constraints, which affect only readers that validate",
      level: "warning",
      asides: passing(report.constraints),
    },
    { heading: "Notes", level: "warning", asides: passing(report.notes) },
    {
      heading: "Stale accept entries",
      level: "warning",
      asides: report.staleAccepts.map(({ index, reason, position }) => ({
        position,
        text: `accept[${index}] (${JSON.stringify(reason)}) matches no finding that counts. Remove it.`,
      })),
    },
    {
      heading: "Consumers",
      level: "information",
      asides: (report.consumers ?? []).map(({ name, ok, runs, fields, findings }) => ({
        text: `${name}: ${ok ? "safe" : `harmed by ${plural(findings, "finding")}`}. It reads ${plural(fields, "field")}, and runs ${listed(runs) || "no release"}.`,
      })),
      table: [
        ["Consumer", "Verdict", "Findings", "Fields read", "Runs"],
        ...(report.consumers ?? []).map(({ name, ok, runs, fields, findings }) => [
          name,
          ok ? "safe" : "harmed",
          String(findings),
          String(fields),
          listed(runs) || "no release",
        ]),
      ],
    },
    {
      heading: "Fields that no consumer reads",
      level: "information",
      most: 5,
      asides: (report.unreadFields ?? []).map((text) => ({ text })),
    },
    {
      heading: `Changes since ${/^[\w.+:/-]+$/.test(since) ? since : "the newest older revision"}`,
      level: "information",
      most: 20,
      asides: report.changes.map(({ kind, what, detail }) => ({ text: `${signs[kind]} ${what}: ${detail}` })),
    },
    {
      heading: "Not checked",
      level: "information",
      most: 5,
      asides: report.unchecked.map(({ what, reason, position }) => ({ position, text: `${what}: ${reason}` })),
    },
  ];
  return sections.filter(({ asides }) => asides.length > 0);
}

/** A section's lines, for the forms that a person reads to the end. */
export function shortLines({ asides, most = asides.length }: Section): string[] {
  if (asides.length <= most + 1) return asides.map(asideLine);
  return [
    ...asides.slice(0, most).map(asideLine),
    `and ${asides.length - most} more, which the JSON and HTML reports list`,
  ];
}

export function asideLine({ position, text }: Aside): string {
  return position ? `${describePosition(position)}: ${text}` : text;
}
