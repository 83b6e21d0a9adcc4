import type { Type, Union } from "../../codegen/model/index.js";
import type { WireFormat } from "../../codegen/wire/index.js";
import { remember } from "../maps.js";
import { branchesOf, kindOf } from "../values/branches.js";
import type { Shape } from "../values/shapes.js";
import type { Pairing } from "./pairing.js";
import type { Revision } from "./revision.js";

/** One way to be a value of a union, with what tells it from the others. */
interface Branch {
  revision: Revision;
  shape: Shape;
  /** Empty if no schema declares it. */
  id: string;
  kind: string;
  /** The tagged union that it is a case of. */
  union: Union | undefined;
  names: Set<string>;
  required: string[];
  /** The values of each field that is a constant or an enum. */
  tags: Map<string, unknown[]>;
}

/** Whether a value's branch is not plain from one tag that both ends go by. */
export function needsBranching(writer: Shape, reader: Shape, writing: Revision): boolean {
  if (writer.kind === "alternatives" || reader.kind === "alternatives") return true;
  if (writer.kind !== "union" || reader.kind !== "union" || writer.discriminator === reader.discriminator) return false;
  // Of several properties that could be the tag, a JSON Schema goes by the first that tells all cases apart.
  return writer.cases.every(({ message }) =>
    writing.message(message).fields.some(({ name }) => name === reader.discriminator),
  );
}

/**
 * Two unions, with the unions inside them opened up. A writer's branch is paired with the one that stands for the same
 * thing, and never with one that merely passes over its data.
 */
export class BranchPairing implements Pairing<Shape> {
  readonly partners = new Map<Shape, Shape>();
  readonly writers: Shape[];
  readonly readers: Shape[];
  readonly writerOnly: Shape[];
  readonly readerOnly: Shape[];
  readonly #writers: Map<Shape, Branch>;
  readonly #readers: Map<Shape, Branch>;

  constructor(wire: WireFormat, [writing, writer]: [Revision, Shape], [reading, reader]: [Revision, Shape]) {
    this.#writers = openUp(wire, writing, writer);
    this.#readers = openUp(wire, reading, reader);
    this.writers = [...this.#writers.keys()];
    this.readers = [...this.#readers.keys()];
    const [writers, readers] = [new Set(this.#writers.values()), new Set(this.#readers.values())];
    const isOnlyOneTagged = (left: Branch, right: Branch): boolean =>
      [this.#writers, this.#readers].every(
        (all) => [...all.values()].filter((each) => sharesTag(each, left) && sharesTag(each, right)).length === 1,
      );
    const rounds: ((left: Branch, right: Branch) => boolean)[] = [
      (left, right) => hasSameId(left, right) && writing.shares(left.id, reading) && !clash(left, right),
      (left, right) =>
        !clash(left, right) && (areAkin(left, right) || (sharesTag(left, right) && isOnlyOneTagged(left, right))),
      // Its tag was changed.
      (left, right) => left.names.size > 0 && (hasSameId(left, right) || overlap(left.names, right.names) === 1),
      // It gained its first fields, or lost its last.
      (left, right) =>
        [left, right].every(({ shape }) => shape.kind === "message") && left.names.size * right.names.size === 0,
    ];
    for (const isEligible of rounds) {
      const pairs = [...writers].flatMap((left) =>
        [...readers]
          .filter((right) => left.kind === right.kind && isEligible(left, right))
          .map((right) => ({ left, right })),
      );
      const hasChoice = new Set(pairs.flatMap(({ left, right }) => [left, right])).size < pairs.length * 2;
      const scored = pairs.map((pair) => ({ ...pair, score: hasChoice ? likeness(pair.left, pair.right) : 0 }));
      for (const { left, right } of scored.sort((one, other) => other.score - one.score)) {
        if (!writers.has(left) || !readers.delete(right)) continue;
        writers.delete(left);
        this.partners.set(left.shape, right.shape);
      }
    }
    this.writerOnly = [...writers].map(({ shape }) => shape);
    this.readerOnly = [...readers].map(({ shape }) => shape);
  }

  unionOf(branch: Shape): Union | undefined {
    return (this.#writers.get(branch) ?? this.#readers.get(branch))?.union;
  }

  /** The reader's branches that may take a value of `branch`, the likeliest first. */
  takersOf(branch: Shape): Shape[] {
    const written = this.#writers.get(branch) as Branch;
    return this.#takers(written)
      .map((taker) => ({ taker, score: likeness(written, taker) }))
      .sort((one, other) => other.score - one.score)
      .map(({ taker }) => taker.shape);
  }

  /** The branches that may fit a value of `branch` as well as its partner does, since they know as much of it. */
  rivalsOf(branch: Shape): Shape[] {
    const written = this.#writers.get(branch) as Branch;
    const partner = this.#readers.get(this.partners.get(branch) as Shape);
    const unknownTo = ({ shape, names }: Branch, fields: Iterable<string>): number =>
      shape.kind !== "message" || shape.extras ? 0 : [...fields].filter((name) => !names.has(name)).length;
    const mostUnknown = partner ? unknownTo(partner, written.names) : 0;
    return this.#takers(written)
      .filter((taker) => taker !== partner && unknownTo(taker, written.required) <= mostUnknown)
      .map(({ shape }) => shape);
  }

  #takers(written: Branch): Branch[] {
    const isOpen = written.shape.kind === "map" || (written.shape.kind === "message" && written.shape.extras);
    return [...this.#readers.values()].filter(
      (taker) =>
        taker.kind === "any" ||
        (taker.kind === written.kind && (isOpen || isWithin(taker.required, written.names)) && !clash(written, taker)),
    );
  }
}

function openUp(wire: WireFormat, revision: Revision, whole: Shape): Map<Shape, Branch> {
  const branches = branchesOf(revision, whole).flatMap((shape) =>
    shape.kind === "union" && wire.unionLayout(shape) === "inline"
      ? shape.cases.map((unionCase) => branchOf(revision, revision.caseMessage(shape, unionCase), shape))
      : branchOf(revision, shape),
  );
  return new Map(branches.map((branch) => [branch.shape, branch]));
}

function branchOf(revision: Revision, shape: Shape, union?: Union): Branch {
  const fields = shape.kind === "message" ? shape.fields : [];
  const valuesOf = (part: Shape): unknown[] | undefined =>
    part.kind === "literal" ? [part.value] : part.kind === "enum" ? part.values.map(({ value }) => value) : undefined;
  const tagged = fields.map(({ name, type }) => [name, valuesOf(revision.shape(type))] as const);
  const own = shape.kind === "literal" ? [["", [shape.value]] as [string, unknown[]]] : [];
  return {
    revision,
    shape,
    id: "id" in shape ? shape.id : "",
    kind: shape.kind === "any" ? shape.kind : kindOf(shape),
    union,
    names: new Set(fields.map(({ name }) => name)),
    required: fields.filter(({ presence }) => presence === "required").map(({ name }) => name),
    tags: new Map([...own, ...tagged.filter((entry): entry is [string, unknown[]] => entry[1] !== undefined)]),
  };
}

function hasSameId(left: Branch, right: Branch): boolean {
  return left.id !== "" && left.id === right.id;
}

/** Whether a tag of one has none of the values that it has in the other. */
function clash(left: Branch, right: Branch): boolean {
  for (const [name, values] of left.tags) {
    if (right.tags.get(name)?.some((value) => values.includes(value)) === false) return true;
  }
  return false;
}

function sharesTag(left: Branch, right: Branch): boolean {
  const isShared = ([name, values]: [string, unknown[]]): boolean =>
    values.length === 1 && `${right.tags.get(name)}` === `${values}` && right.tags.has(name);
  return [...left.tags].some(isShared) && !clash(left, right);
}

/** Whether one may be what became of the other. Two objects that each require what the other lacks need more in common. */
function areAkin(left: Branch, right: Branch): boolean {
  if (left.shape.kind !== "message" || right.shape.kind !== "message") return left.names.size + right.names.size === 0;
  if (hasSameId(left, right) || (left.union && left.union.id === right.union?.id)) return true;
  return (
    overlap(left.names, right.names) > 0 &&
    (isWithin(left.required, right.names) || isWithin(right.required, left.names))
  );
}

function likeness(left: Branch, right: Branch): number {
  const alike = (depth: number): number =>
    overlap(pathsOf(left.revision, left.shape, depth), pathsOf(right.revision, right.shape, depth));
  const names = overlap(left.names, right.names);
  return (
    2 * names +
    alike(1) +
    (names > 0.5 ? alike(3) : 0) +
    Number(sharesTag(left, right)) +
    Number(hasSameId(left, right)) / 16
  );
}

const paths = new WeakMap<Shape, Map<number, Set<string>>>();

/** The names and scalars in a type, each with the way to it. */
function pathsOf(revision: Revision, type: Type | Shape, depth: number): Set<string> {
  const shape = revision.core(type);
  const below = (step: string, part: Type | Shape, cost: number): string[] =>
    depth <= 0 ? [] : [step, ...[...pathsOf(revision, part, depth - cost)].map((path) => `${step}.${path}`)];
  const find = (): string[] => {
    switch (shape.kind) {
      case "scalar":
        return [shape.name];
      case "literal":
        return [String(shape.value)];
      case "enum":
        return shape.values.map(({ value }) => String(value));
      case "message":
        return shape.fields.flatMap((field) => below(field.name, field.type, 1));
      case "list":
        return below("[]", shape.item, 0.5);
      case "tuple":
        return shape.items.flatMap((item, index) => below(`[${index}]`, item, 0.5));
      case "map":
        return below("{}", shape.value, 0.5);
      case "union":
        return shape.cases.flatMap((unionCase) => below("", revision.caseMessage(shape, unionCase), 0.5));
      case "alternatives":
        return shape.branches.flatMap((branch) => below("", branch, 0.5));
      default:
        return [];
    }
  };
  return remember(
    remember(paths, shape, () => new Map()),
    depth,
    () => new Set(find()),
  );
}

function isWithin(names: string[], all: Set<string>): boolean {
  return names.every((name) => all.has(name));
}

/** The share of all their members that two sets have in common. */
export function overlap(left: Set<string>, right: Set<string>): number {
  let common = 0;
  for (const member of left) if (right.has(member)) common++;
  return left.size + right.size === 0 ? 1 : common / (left.size + right.size - common);
}
