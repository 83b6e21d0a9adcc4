import { Buffer } from "node:buffer";
import { wireFormats } from "../../../codegen/wire/index.js";
import { groupBy, remember } from "../../maps.js";
import type { StoredRecord } from "../input/row-line.js";
import { type Leaf, leavesOf } from "../reading/leaves.js";
import type { VersionReader } from "../reading/readers.js";
import { compare } from "../tally.js";
import { kindOfText } from "./filler.js";
import { vocabularyOf } from "./vocabulary.js";

/** The records of one manifest that differ only in ways that no change of a schema would tell apart. */
export interface ShapeEntry {
  manifest: string;
  /** Such as `.total is a fraction`. Sorted. */
  features: string[];
  records: number;
  /** Those of the smallest record. */
  bytes: Uint8Array;
  context: unknown;
}

/** Optional fields multiply, so past this many shapes of a manifest, one is taken only for a feature that is new. */
const shapesHeld = 1000;
const shapesKept = 50;
const mostFeatures = 2000;

export class ShapeTable {
  readonly #manifests = new Map<string, { shapes: Map<string, ShapeEntry>; features: Set<string> }>();

  see(reader: VersionReader, { manifest, bytes, context }: StoredRecord, value: unknown): void {
    this.add({ manifest, features: featuresOf(reader, bytes, value), records: 1, bytes, context });
  }

  add(entry: ShapeEntry): void {
    const { shapes, features } = remember(this.#manifests, entry.manifest, () => ({
      shapes: new Map(),
      features: new Set<string>(),
    }));
    const key = entry.features.join("\n");
    const known: ShapeEntry | undefined = shapes.get(key);
    const isNew = (): boolean =>
      features.size < mostFeatures && entry.features.some((feature) => !features.has(feature));
    if (!known && shapes.size >= shapesHeld && !isNew()) return;
    const records = entry.records + (known?.records ?? 0);
    if (known && (known.bytes.length - entry.bytes.length || Buffer.compare(known.bytes, entry.bytes)) <= 0) {
      known.records = records;
      return;
    }
    // A copy, or the record would hold on to its whole batch.
    shapes.set(key, { ...entry, records, bytes: new Uint8Array(entry.bytes) });
    for (const feature of entry.features) features.add(feature);
  }

  entries(): ShapeEntry[] {
    return [...this.#manifests.values()].flatMap(({ shapes }) => [...shapes.values()]);
  }

  /** For each manifest the most common shapes, and as many others as it takes to have each feature. */
  chosen(): ShapeEntry[] {
    const byShape = (left: ShapeEntry, right: ShapeEntry): number =>
      compare(left.features.join(), right.features.join());
    return [...groupBy(this.entries(), ({ manifest }) => manifest)]
      .sort(([left], [right]) => compare(left, right))
      .flatMap(([, shapes]) => {
        const covered = new Set<string>();
        return shapes
          .sort((left, right) => right.records - left.records || byShape(left, right))
          .filter(({ features }, index) => {
            const before = covered.size;
            for (const feature of features) covered.add(feature);
            return index < shapesKept || covered.size > before;
          })
          .sort(byShape);
      });
  }
}

function featuresOf(reader: VersionReader, bytes: Uint8Array, value: unknown): string[] {
  const features = new Set(leavesOf(reader.shapes, reader.type, value).map((leaf) => `${leaf.path} ${classOf(leaf)}`));
  for (const unknown of reader.unknownIn(value)) {
    features.add(
      `${unknown.path} ${typeof unknown.value === "string" ? unknown.value.charAt(0).replace(/[-\d]/, "0").replace("f", "t") : ""}`,
    );
  }
  // The value does not show which of a field's names was stored.
  const { aliases } = vocabularyOf(reader);
  const { describesItself, isText } = wireFormats[reader.format];
  const text = describesItself && aliases.length > 0 ? Buffer.from(bytes).toString() : "";
  for (const alias of aliases) if (text.includes(isText ? JSON.stringify(alias) : alias)) features.add(alias);
  return [...features].sort();
}

function classOf({ shape, value }: Leaf): string {
  if (value === null || shape.kind === "enum" || shape.kind === "literal") return String(value);
  if (typeof value === "string") return value === "" ? "empty" : kindOfText(value);
  if (typeof value !== "number" && typeof value !== "bigint") return Array.isArray(value) ? "list" : typeof value;
  if (typeof value === "number" && !Number.isInteger(value)) return Number.isFinite(value) ? "fraction" : String(value);
  const size = value < 0 ? -value : value;
  const limits = [2 ** 31, 2 ** 32, 2 ** 53, 2 ** 63, Infinity];
  return `${value < 0 ? "negative" : "whole"} ${limits.findIndex((limit) => size < limit)}`;
}
