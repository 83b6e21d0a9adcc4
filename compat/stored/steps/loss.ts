import { Buffer } from "node:buffer";
import { EncodeError, type Serialized } from "../../../src/index.js";
import { groupBy } from "../../maps.js";
import { type Leaf, leavesOf } from "../reading/leaves.js";
import type { Readers, VersionReader } from "../reading/readers.js";
import { StepFailure } from "./loaded-steps.js";
import { meaningOf } from "./meaning.js";

// A step is the user's code, so what it loses shows only in what it does: a value is lost if another one in its place
// gives the same result.

/** Some steps, from the payload of one version to the payloads that they make of it. They throw a `StepFailure`. */
export interface Conversion {
  readers: Readers;
  from: VersionReader;
  convert(bytes: Uint8Array): Serialized[];
  /** The payload of `from` that the results give, if there are steps that lead back. */
  revert?: ((results: Serialized[]) => Uint8Array) | undefined;
  /** Strings that may steer the steps. */
  words: string[];
}

export interface Loss {
  leaf: Leaf;
  /** `dropped`: no value there changes the result. `blurred`: one that is close does not. */
  how: "dropped" | "blurred" | "unknowable";
}

export const lossReasons: Record<Loss["how"], string> = {
  dropped: "the steps drop it",
  blurred: "the steps lose part of it, as they give another value the same result",
  unknowable: "the steps do not give the same result twice, so nothing shows that they keep it",
};

/** Each trial converts the whole value, so in a long list only the first and the last items are tried. */
const itemsTried = 16;

/** What `results`, which the conversion made of `value`, no longer tell of it. A zero value has nothing to lose. */
export function lossesOf(
  conversion: Conversion,
  value: unknown,
  results: Serialized[],
  resultValues: unknown[],
): Loss[] {
  const { readers, from } = conversion;
  const kept = results.flatMap(({ manifest }, index) =>
    leavesOf(readers.shapes, (readers.of(manifest) as VersionReader).type, resultValues[index]),
  );
  const keptAt = new Map(kept.map((leaf) => [leaf.exact, meaningOf(leaf)]));
  const keptTexts = new Set(kept.map((leaf) => leaf.value));
  let doubted = leavesOf(from.shapes, from.type, value).filter((leaf) => {
    const meaning = meaningOf(leaf);
    const isMoved = typeof leaf.value === "string" && leaf.value.length > 7 && keptTexts.has(leaf.value);
    return meaning !== "" && leaf.shape.kind !== "literal" && keptAt.get(leaf.exact) !== meaning && !isMoved;
  });
  if (doubted.length === 0) return [];
  const restored = restoredLeaves(conversion, results);
  doubted = doubted.filter((leaf) => meaningOf(restored?.get(leaf.exact)) !== meaningOf(leaf));
  if (doubted.length === 0) return [];
  // Encoding again may change the payload's spelling, so the trials are compared with one that changes nothing.
  const [usual, again] = [trial(conversion, value), trial(conversion, value)];
  return [...groupBy(doubted, ({ path }) => path).values()].flatMap((leaves) => {
    const tried =
      leaves.length > 2 * itemsTried ? [...leaves.slice(0, itemsTried), ...leaves.slice(-itemsTried)] : leaves;
    for (const leaf of tried) {
      const how =
        usual !== undefined && usual === again
          ? lossAt(conversion, leaf, usual, restored?.get(leaf.exact))
          : "unknowable";
      if (how) return [{ leaf, how }];
    }
    return [];
  });
}

function restoredLeaves({ from, revert }: Conversion, results: Serialized[]): Map<string, Leaf> | undefined {
  try {
    const leaves = revert && leavesOf(from.shapes, from.type, from.decode(revert(results)));
    return leaves && new Map(leaves.map((leaf) => [leaf.exact, leaf]));
  } catch (error) {
    if (error instanceof StepFailure) return undefined;
    throw error;
  }
}

/** The results as text. Undefined if the version cannot hold the value. */
function trial({ from, convert }: Conversion, value: unknown): string | undefined {
  try {
    return String(
      convert(from.encode(value)).map(({ manifest, bytes }) => [manifest, Buffer.from(bytes).toString("base64")]),
    );
  } catch (error) {
    if (error instanceof EncodeError) return undefined;
    if (error instanceof StepFailure) return "failed";
    throw error;
  }
}

function lossAt(
  conversion: Conversion,
  leaf: Leaf,
  usual: string,
  restored: Leaf | undefined,
): Loss["how"] | undefined {
  const resultOf = (other: unknown): string | undefined => trial(conversion, leaf.replace(other));
  const near = [
    ...(leaf.shape.kind === "scalar" ? neighboursOf(leaf.value) : []),
    ...(restored && meaningOf(restored) ? [restored.value] : []),
  ];
  const nearResults = near.map(resultOf).filter((result) => result !== undefined);
  const isBlurred = nearResults.includes(usual);
  let isTried = isBlurred;
  if (nearResults.some((result) => result !== usual)) return isBlurred ? "blurred" : undefined;
  for (const other of othersOf(leaf, conversion.words)) {
    const result = other === leaf.value ? undefined : resultOf(other);
    if (result !== undefined && result !== usual) return isBlurred ? "blurred" : undefined;
    isTried ||= result !== undefined;
  }
  return isTried ? "dropped" : undefined;
}

/** A number with its last digit one up and one down. Rounding gives one of them the same result. */
function neighboursOf(value: unknown): unknown[] {
  if (typeof value === "bigint") return [value + 1n, value - 1n];
  if (typeof value !== "number" || !Number.isFinite(value)) return [];
  const short = Number(value.toPrecision(15));
  const [digits = "", exponent = "0"] = String(short).split("e");
  const unit = 10 ** (Number(exponent) - (digits.split(".")[1]?.length ?? 0));
  const neighbours = Number.isSafeInteger(value)
    ? [value + 1, value - 1]
    : [unit, -unit].map((by) => Number((short + by).toPrecision(15)));
  return neighbours.filter((other) => other !== value);
}

function othersOf({ shape, value }: Leaf, words: string[]): unknown[] {
  if (shape.kind === "enum") return shape.values.map((member) => member.value);
  if (typeof value === "boolean") return [!value];
  if (typeof value === "number") return [0, value * 1000, -value];
  if (typeof value === "bigint") return [0n, value * 1000n, -value];
  if (value instanceof Uint8Array) return [value.map((byte) => byte ^ 1)];
  if (typeof value === "string") {
    const changed = (character: string): string =>
      /\d/.test(character) ? (character === "1" ? "2" : "1") : character === "a" ? "b" : "a";
    return [value.replace(/\w/, changed), value.replace(/\w(?=\W*$)/, changed), "", ...words];
  }
  const { seconds } = value as { seconds?: unknown };
  return typeof seconds === "bigint" ? [{ ...(value as object), seconds: seconds * 2n + 1n }] : [{}, [], "other"];
}
