import type { Acceptance, Level, NoteRule, Readers } from "../codegen/config/policy.js";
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
  /** Every finding of a cell that counts is accepted, and so is every note of the level `error`. */
  ok: boolean;
  mode: Mode;
  readers: Readers;
  /** Oldest first, and today's last. */
  revisions: RevisionSummary[];
  cells: Cell[];
  /** Where a reader that validates would refuse what the writer allows. */
  constraints: Note[];
  notes: Note[];
  /** The `accept` entries that matched no finding. */
  staleAccepts: StaleAccept[];
  /** What `ok` says nothing about. */
  unchecked: Unchecked[];
  /** How today's schemas differ from the newest older revision. */
  changes: Change[];
  /** Where the config names any. */
  consumers?: ConsumerSummary[];
  /** The full names of the fields that no consumer reads. */
  unreadFields?: string[];
}

export interface ConsumerSummary {
  name: string;
  ok: boolean;
  /** The labels of the releases that it runs. */
  runs: string[];
  /** How many fields it reads. */
  fields: number;
  /** How many distinct findings harm it, and are not accepted. */
  findings: number;
}

export interface RevisionSummary {
  label: string;
  kind: "release" | "against" | "current";
  /** It must be able to read what today's schemas write. */
  live: boolean;
  /** The labels of the releases that a release was made from. */
  follows?: string[];
}

export interface Cell {
  writer: string;
  reader: string;
  direction: Direction;
  format: Format;
  root: string;
  /** For a version of a contract. */
  manifest?: string;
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
  /** For a scalar that changed: whether all the values that were tried fail, or only those that the reader cannot hold. */
  extent?: "every-value" | "beyond-range" | "some-values";
  /** An `accept` entry, but for its reason, that covers this finding and no later one. */
  accept?: AcceptEntry;
  /** The names of the consumers that it harms. */
  consumers?: string[];
  /** How many of the stored records it affects, going by those that `audit --keep` kept. */
  kept?: { records: number; of: number };
}

export type AcceptEntry = Omit<Acceptance, "reason">;

/** A declaration by its id, and one of its fields by name. */
export interface Member {
  type: string;
  field?: string | undefined;
}

/** One place in a value, as each end has it. */
export interface MemberPair {
  writer: Member;
  reader: Member;
}

const sites = new WeakMap<Finding, MemberPair[]>();

/** The field at fault and those that hold it, innermost first. A finding about a whole root has none. */
export function sitesOf(finding: Finding): MemberPair[] {
  return sites.get(finding) ?? [];
}

/** They are kept beside the finding, as ids are no part of the report's format. */
export function withSites(finding: Finding, pairs: MemberPair[]): Finding {
  sites.set(finding, pairs);
  return finding;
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
  /** It ran on a message inside the root: without other faulty fields that get in the way, or apart from a wide union. */
  isolated?: true;
}

export interface Note extends Subject {
  message: string;
  direction: Direction;
  /** The revisions that today's schemas were compared with when it came up. */
  revisions: string[];
  rule: NoteRule;
  /** As the config's `rules` has it. An error fails the check. */
  level: Exclude<Level, "off">;
  /** For a constraint: a value that the writer's validator takes, and the reader's refuses. */
  witness?: Pick<Witness, "type" | "value"> & { error: string };
  /** For an error: the reason of the `accept` entry that covers it. */
  accepted?: string;
}

export interface Unchecked {
  what: string;
  reason: string;
  position?: Position;
}

export interface Change {
  kind: "added" | "removed" | "changed";
  /** The full name of a type or a member, a manifest or an operation. */
  what: string;
  /** What it is, was or became. */
  detail: string;
  /** The label of the revision that it differs from. */
  since: string;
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

export function isError({ level, accepted }: Note): boolean {
  return level === "error" && accepted === undefined;
}

/** Whether a report with these parts is `ok`. */
export function passes({ cells, constraints, notes }: Pick<Report, "cells" | "constraints" | "notes">): boolean {
  return !cells.some(fails) && ![...constraints, ...notes].some(isError);
}
