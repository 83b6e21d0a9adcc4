import { groupBy } from "../maps.js";

/** The records that have one kind of problem at one place. */
export interface Group<Kind extends string> {
  kind: Kind;
  /** Empty for a line that is not a row. */
  manifest: string;
  path: string;
  records: number;
  /** The lowest few row ids, and then the line numbers of rows that have none. */
  ids: (string | number)[];
  /** Those of `ids` that are line numbers. */
  lines?: number[];
  message: string;
  /** A few stored values, if they were asked for. */
  values?: string[];
}

interface Entry<Kind extends string> extends Required<Omit<Group<Kind>, "message">> {
  reasons: string[];
}

interface Sighting<Kind extends string> {
  kind: Kind;
  path: string;
  reason: string;
  detail?: (() => string) | undefined;
}

const few = 5;

/** Data can make paths and unknown manifests without end. Past this many, the last in order are counted as one. */
const mostNames = 500;
const others = "(others)";

/**
 * Counts problems in bounded memory. Whatever it keeps a few of, it keeps the lowest, so that the result is the same
 * however the records are split and joined.
 */
export class Tally<Kind extends string> {
  readonly #kinds: readonly Kind[];
  readonly #showValues: boolean;
  #entries = new Map<string, Map<string, Entry<Kind>[]>>();
  #size = 0;
  #trimAt = 4 * mostNames;

  /** `kinds` has the order of the groups. */
  constructor(kinds: readonly Kind[], showValues = false) {
    this.#kinds = kinds;
    this.#showValues = showValues;
  }

  /** A record counts once at each place, however often a list repeats its problem. */
  add(record: { line: number; id?: unknown; manifest?: string }, problems: Sighting<Kind>[]): void {
    const counted = new Set<Entry<Kind>>();
    for (const { kind, path, reason, detail } of problems) {
      const isRow = kind !== "bad-row";
      const entry = this.#entry(kind, isRow ? (record.manifest as string).slice(0, 300) : "", path);
      keepLowest(entry.reasons, reason.includes("; ") ? reason.replaceAll("; ", ", ") : reason);
      if (this.#showValues && detail) keepLowest(entry.values, detail());
      if (counted.has(entry)) continue;
      counted.add(entry);
      entry.records++;
      const id = isRow ? record.id : undefined;
      if (id === undefined || id === null) keepLowest(entry.lines, record.line);
      else keepLowest(entry.ids, typeof id === "number" || typeof id === "string" ? id : JSON.stringify(id));
    }
  }

  /** Adds the groups of another tally, whose first line came after `linesBefore` others. */
  merge(groups: Group<Kind>[], linesBefore = 0): void {
    for (const group of groups) this.#absorb(group, linesBefore);
    if (this.#size > this.#trimAt) this.groups();
  }

  groups(): Group<Kind>[] {
    const all = this.#all();
    const isUnknown = ({ kind }: Group<Kind>): boolean => kind === "unknown-manifest";
    this.#entries = new Map();
    this.#size = 0;
    for (const peers of groupBy(all, (group) => (isUnknown(group) ? "" : `${group.kind} ${group.manifest}`)).values()) {
      const name = isUnknown(peers[0]) ? "manifest" : "path";
      const named = peers
        .filter((group) => group[name] !== others)
        .sort((left, right) => compare(left[name], right[name]));
      const past = new Set(named.slice(mostNames));
      for (const group of peers) this.#absorb(past.has(group) ? { ...group, [name]: others } : group, 0);
    }
    this.#trimAt = 2 * this.#size + 4 * mostNames;
    const rank = ({ kind }: Group<Kind>): number => this.#kinds.indexOf(kind);
    return this.#all().sort(
      (left, right) =>
        rank(left) - rank(right) || compare(left.manifest, right.manifest) || compare(left.path, right.path),
    );
  }

  #all(): Group<Kind>[] {
    const entries = [...this.#entries.values()].flatMap((byPath) => [...byPath.values()].flat());
    return entries.map(({ kind, manifest, path, records, ids, lines: allLines, reasons, values }) => {
      const lines = allLines.slice(0, few - ids.length);
      const more = { ...(lines.length > 0 && { lines }), ...(values.length > 0 && { values }) };
      return { kind, manifest, path, records, ids: [...ids, ...lines], message: reasons.join("; "), ...more };
    });
  }

  #absorb(
    { kind, manifest, path, records, ids, lines = [], message, values = [] }: Group<Kind>,
    linesBefore: number,
  ): void {
    const entry = this.#entry(kind, manifest, path);
    entry.records += records;
    for (const id of ids.slice(0, ids.length - lines.length)) keepLowest(entry.ids, id);
    for (const line of lines) keepLowest(entry.lines, line + linesBefore);
    for (const reason of message.split("; ")) keepLowest(entry.reasons, reason);
    for (const value of values) keepLowest(entry.values, value);
  }

  #entry(kind: Kind, manifest: string, path: string): Entry<Kind> {
    const byPath = this.#entries.get(manifest) ?? new Map<string, Entry<Kind>[]>();
    const here = byPath.get(path) ?? [];
    for (const entry of here) if (entry.kind === kind) return entry;
    const entry = { kind, manifest, path, records: 0, ids: [], lines: [], reasons: [], values: [] };
    this.#entries.set(manifest, byPath.set(path, [...here, entry]));
    this.#size++;
    return entry;
  }
}

/** Numbers come first. */
export function compare(left: string | number, right: string | number): number {
  if (typeof left !== typeof right) return typeof left === "number" ? -1 : 1;
  return left < right ? -1 : Number(left > right);
}

function keepLowest<Item extends string | number>(items: Item[], item: Item): void {
  if ((items.length === few && compare(item, items[few - 1] as Item) >= 0) || items.includes(item)) return;
  items.push(item);
  items.sort(compare).length = Math.min(items.length, few);
}
