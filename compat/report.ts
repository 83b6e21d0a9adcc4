import type { Format, Json, Position } from "../codegen/model/index.js";
import type { Rule } from "./remedies.js";

/** Worst first. Wrong data is worse than a failed read, as nobody notices it. */
export const verdicts = ["corrupts", "rejects", "unproven", "safe"] as const;
export type Verdict = (typeof verdicts)[number];

/** Backward is a newer reader on older data, and forward an older reader on newer data. */
export type Direction = "backward" | "forward";
export type Mode = Direction | "full";

/** The label of today's schemas. */
export const currentLabel = "current";

/** Today's schemas meet every revision. Only this many of the latest meet each other too, as that work is quadratic. */
export const historyReach = 6;

/** The result of a check. The JSON report is this as it stands, so its keys are a format. */
export interface Report {
  version: 1;
  /** No cell that counts has a finding that is not accepted. */
  ok: boolean;
  mode: Mode;
  readers: "tolerant" | "strict";
  /** Oldest first, and today's last. */
  revisions: RevisionSummary[];
  cells: Cell[];
  /** Where a reader that validates would refuse what the writer allows. */
  constraints: Note[];
  notes: Note[];
  /** The `accept` entries that matched no finding. */
  staleAccepts: StaleAccept[];
}

export interface RevisionSummary {
  label: string;
  kind: "release" | "against" | "current";
  /** It must be able to read what today's schemas write. */
  live: boolean;
}

export interface Cell {
  writer: string;
  reader: string;
  direction: Direction;
  format: Format;
  root: string;
  /** The worst of its findings, accepted or not. */
  verdict: Verdict;
  /** Whether the policy lets it fail the check. */
  counts: boolean;
  findings: Finding[];
}

/** What a finding or a note is about, as the newer of the two revisions has it. */
export interface Subject {
  /** The full name of a type, a service or a contract. */
  type: string;
  /** The full name of a field, a method or a manifest. */
  field?: string;
  position: Position;
}

export interface Finding extends Subject {
  rule: Rule;
  verdict: Exclude<Verdict, "safe">;
  message: string;
  /** The safe way to make the change. */
  remedy: string;
  /** Only an unproven finding has none. */
  witness?: Witness;
  /** The reason of the `accept` entry that covers it. */
  accepted?: string;
}

/** A value that the writer's generated codec wrote, and what the reader's made of it. */
export interface Witness {
  /** All of it in one sentence. */
  summary: string;
  /** The type of `value`. It is the cell's root unless the witness is isolated. */
  type: string;
  value: Json;
  /** In hexadecimal, with spaces. */
  bytes: string;
  /** The payload, when it is JSON. */
  text?: string;
  /** For `corrupts`: the places that changed, shown as text. */
  differences?: { path: string; wrote: string; read: string }[];
  /** For `rejects`: why the read failed. */
  error?: string;
  /** Another fault gets in the way, so this ran on the innermost message, without the other faulty fields. */
  isolated?: true;
}

export interface Note extends Subject {
  message: string;
  direction: Direction;
  /** The revisions that today's schemas were compared with when it came up. */
  revisions: string[];
}

export interface StaleAccept {
  /** Its place in the `accept` list, from 0. */
  index: number;
  reason: string;
  position?: Position;
}

export function worstOf(results: { verdict: Verdict }[]): Verdict {
  return verdicts.find((verdict) => results.some((result) => result.verdict === verdict)) ?? "safe";
}

export function fails(cell: Cell): boolean {
  return cell.counts && cell.findings.some(({ accepted }) => accepted === undefined);
}
