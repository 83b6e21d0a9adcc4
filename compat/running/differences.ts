import type { Field, Message, Type, Union } from "../../codegen/model/index.js";
import { needsBranching } from "../matching/branches.js";
import type { Exchange, FieldPair } from "../matching/exchange.js";
import { defaultOf, isSetAside, isZero, sameLeaf } from "../matching/leaves.js";
import { recast } from "../matching/recast.js";
import { branchesHolding, holds } from "../values/branches.js";
import { caseOf, extraField, getField, own } from "../values/fields.js";
import { isProperties, itemType, type Properties, type Shape, type ShapeOf } from "../values/shapes.js";

/** What the writer wrote at one place in a value, and what the reader made of it. Undefined is absent. */
export interface Difference {
  /** Such as `items[2].quantity`. It is empty for the whole value. */
  path: string;
  /** The innermost field on the path. */
  field?: FieldPair | undefined;
  writer: Typed;
  reader: Typed;
  wrote: unknown;
  read: unknown;
  /** The innermost branch of an untagged union on the path, with its partner and the part of the value that is of it. */
  branch?: { writer: Message; reader: Message; wrote: unknown };
}

type Typed = Type | Shape;

/** Every place where the value that was read does not mean what the written one did. */
export function findDifferences(
  exchange: Exchange,
  writer: Typed,
  reader: Typed,
  wrote: unknown,
  read: unknown,
): Difference[] {
  return new Comparer(exchange).values(writer, reader, { path: "", writer, reader, wrote, read });
}

/** Each method takes the two values as the difference that it returns if they turn out to be one. */
class Comparer {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  values(writerType: Typed, readerType: Typed, given: Difference): Difference[] {
    const exchange = this.#exchange;
    const writer = exchange.writer.shape(writerType);
    const reader = exchange.reader.shape(readerType);
    const { wrote, read } = given;
    if (wrote === null && read === null) return [];
    const here = { ...given, writer, reader };
    if (writer.kind === "nullable" && wrote !== null) return this.values(writer.type, reader, here);
    if (reader.kind === "nullable" && read !== null) return this.values(writer, reader.type, here);
    if (needsBranching(writer, reader, exchange.writer)) return this.#branches(writer, reader, here);
    const written = recast(writer, reader, exchange.wire);
    if (written) return this.values(written.type, reader, { ...here, wrote: written.to(wrote) });
    const taken = recast(reader, writer, exchange.wire);
    if (taken) return this.values(writer, taken.type, { ...here, read: taken.to(read) });
    if (Array.isArray(wrote) || Array.isArray(read)) return this.#sequences(writer, reader, here);
    if (writer.kind === "any" && reader.kind === "any" && isProperties(wrote)) {
      const map: Shape = { kind: "map", key: { kind: "scalar", name: "string" }, value: writer };
      return this.values(map, map, here);
    }
    if (isProperties(wrote) && isProperties(read)) return this.#objects(writer, reader, here);
    // Protobuf's bytes may stand in for a message, which they hold as it was encoded.
    if (writer.kind === "message" && !exchange.wire.describesItself && read instanceof Uint8Array) return [];
    return sameLeaf(exchange, writer, reader, wrote, read) ? [] : [here];
  }

  /** A value must keep all that its own branch knows, whichever branch the reader took. */
  #branches(writer: Shape, reader: Shape, here: Difference): Difference[] {
    const exchange = this.#exchange;
    const pairing = exchange.branches(writer, reader);
    const { wrote, read } = here;
    const possible = branchesHolding(exchange.writer, pairing.writers, wrote);
    const paired = possible.filter((branch) => pairing.partners.has(branch));
    const isReadAs = (branch: Shape): boolean => holds(exchange.reader, branch, read);
    const ofPaired = (branch: Shape): Difference[] => {
      const partner = pairing.partners.get(branch) as Shape;
      const found = this.values(branch, partner, here);
      if (branch.kind !== "message" || partner.kind !== "message") return found;
      const hasStrayed = found.length === 0 && !isReadAs(partner) && !pairing.rivalsOf(branch).some(isReadAs);
      return (hasStrayed ? [here] : found).map((difference) => ({
        branch: { writer: branch, reader: partner, wrote },
        ...difference,
      }));
    };
    const ofUnpaired = (branch: Shape): Difference[] => {
      const isUnknownCase =
        isProperties(read) &&
        pairing.readers.some((each) => own(read, pairing.unionOf(each)?.discriminator ?? "") === "$unknown");
      // Old data whose tag the reader still has is no new case.
      if (isUnknownCase)
        return exchange.direction === "backward" && pairing.takersOf(branch).some((taker) => pairing.unionOf(taker))
          ? [here]
          : [];
      const taken = pairing.readers.filter(isReadAs);
      return fewest(taken.length > 0 ? taken : pairing.readers, (each) => this.values(branch, each, here)) ?? [here];
    };
    return (paired.length > 0 ? fewest(paired, ofPaired) : fewest(possible, ofUnpaired)) ?? [];
  }

  /** A single value means the same as a list of it alone, and a zero value the same as an empty list. */
  #sequences(writer: Shape, reader: Shape, here: Difference): Difference[] {
    const itemsOf = (shape: Shape, value: unknown): [Typed | undefined, unknown][] => {
      if (!Array.isArray(value)) return [[shape, value]];
      const isSequence = shape.kind === "list" || shape.kind === "tuple";
      return value.map((item, index) => [isSequence ? itemType(shape, index) : shape, item]);
    };
    if (isZero(writer, here.wrote) && isZero(reader, here.read)) return [];
    const wrote = itemsOf(writer, here.wrote).filter(
      ([type, item]) => !type || reader.kind !== "list" || !this.#isSetAside(type, reader.item, item),
    );
    const read = itemsOf(reader, here.read);
    if (wrote.length !== read.length) return [here];
    return wrote.flatMap(([writerItem, item], index) => {
      const [readerItem, readItem] = read[index] ?? [];
      if (!writerItem || !readerItem) return [here];
      return this.values(writerItem, readerItem, {
        ...here,
        path: `${here.path}[${index}]`,
        wrote: item,
        read: readItem,
      });
    });
  }

  #objects(writer: Shape, reader: Shape, here: Difference): Difference[] {
    if (writer.kind === "map" && reader.kind === "map") return this.#maps(writer, reader, here);
    if (writer.kind === "union") return this.#fromUnion(writer, reader, here);
    if (writer.kind === "message" && reader.kind === "message") return this.#messages(writer, reader, here);
    if (writer.kind === "message" && reader.kind === "union") {
      const readCase = caseOf(reader, here.read as Properties);
      if (readCase) return this.#messages(writer, this.#exchange.reader.caseMessage(reader, readCase), here);
      const isUnknownCase = own(here.wrote as Properties, reader.discriminator) !== undefined;
      return isUnknownCase ? [] : [here];
    }
    return sameLeaf(this.#exchange, writer, reader, here.wrote, here.read) ? [] : [here];
  }

  #maps(writer: ShapeOf<"map">, reader: ShapeOf<"map">, here: Difference): Difference[] {
    const wrote = here.wrote as Properties;
    const read = here.read as Properties;
    const keys = Object.keys(wrote).filter((key) => !this.#isSetAside(writer.value, reader.value, wrote[key]));
    const readKey = (key: string): string => {
      if (Object.hasOwn(read, key)) return key;
      if (writer.key.name === "bool") return String(Number(key === "true"));
      return reader.key.name === "bool" && (key === "0" || key === "1") ? String(key === "1") : key;
    };
    if (keys.length !== Object.keys(read).length || !keys.every((key) => Object.hasOwn(read, readKey(key))))
      return [here];
    return keys.flatMap((key) => {
      const path = `${here.path}[${JSON.stringify(key)}]`;
      return this.values(writer.value, reader.value, { ...here, path, wrote: wrote[key], read: read[readKey(key)] });
    });
  }

  #fromUnion(writer: Union, reader: Shape, here: Difference): Difference[] {
    const exchange = this.#exchange;
    const wroteCase = caseOf(writer, here.wrote as Properties);
    if (!wroteCase) return [here];
    if (reader.kind !== "union") return this.values(exchange.writer.caseMessage(writer, wroteCase), reader, here);
    const partner = exchange.cases(writer, reader).partners.get(wroteCase);
    if (partner !== caseOf(reader, here.read as Properties)) return [here];
    if (!partner) return [];
    return this.#messages(exchange.writer.payload(writer, wroteCase), exchange.reader.payload(reader, partner), here);
  }

  #messages(writer: Message, reader: Message, here: Difference): Difference[] {
    const wrote = here.wrote as Properties;
    const read = here.read as Properties;
    const { partners, readerOnly } = this.#exchange.fields(writer, reader);
    const extras = (writer.extras && reader.extras ? Object.keys(wrote) : []).flatMap((name) => {
      const pair = [extraField(writer, name), extraField(reader, name)];
      return pair.includes(undefined) ? [] : [pair as [Field, Field]];
    });
    const found: Difference[] = [];
    const compare = (writerField: Field | undefined, readerField: Field): void => {
      const values = { wrote: writerField && getField(wrote, writerField), read: getField(read, readerField) };
      const isAbsent = values.wrote === undefined && values.read === undefined;
      if (isAbsent && writerField?.default === undefined && readerField.default === undefined) return;
      const areScalars = writerField?.type.kind === "scalar" && readerField.type.kind === "scalar";
      if (areScalars && !isAbsent && values.wrote === values.read) return;
      const path = `${here.path}${here.path && "."}${(writerField ?? readerField).name}`;
      const field = { writer, reader, writerField, readerField };
      const { type } = writerField ?? readerField;
      const there = { path, field, writer: type, reader: readerField.type, wrote: values.wrote, read: values.read };
      if (writerField) found.push(...this.#fields(writerField, readerField, there));
      else if (!this.#isUntouched(readerField, values.read)) found.push(there);
    };
    for (const [writerField, readerField] of partners) compare(writerField, readerField);
    for (const [writerField, readerField] of extras) compare(writerField, readerField);
    for (const readerField of readerOnly) compare(undefined, readerField);
    return found;
  }

  /** Declared defaults are filled in. Without one, absent is the same as the zero value that a side has in its place. */
  #fields(writerField: Field, readerField: Field, given: Difference): Difference[] {
    const exchange = this.#exchange;
    const writer = exchange.writer.shape(writerField.type);
    const reader = exchange.reader.shape(readerField.type);
    if (this.#isSetAside(writer, reader, given.wrote)) return [];
    const wrote = given.wrote === undefined ? defaultOf(exchange.writer, writerField) : given.wrote;
    const read = given.read === undefined ? defaultOf(exchange.reader, readerField) : given.read;
    const here = { ...given, wrote, read };
    if (wrote === undefined) {
      const isPadding =
        read === null && (readerField.presence === "implicit" || !exchange.writer.holdsNull(writerField.type));
      return isPadding || isZero(reader, read) ? [] : [here];
    }
    if (read !== undefined) return this.values(writer, reader, here);
    const wasUnset = writerField.presence === "implicit" || given.wrote === undefined;
    return wasUnset && (wrote === null || isZero(writer, wrote)) ? [] : [here];
  }

  #isSetAside(writer: Typed, reader: Typed, wrote: unknown): boolean {
    const exchange = this.#exchange;
    if (wrote === undefined || wrote === null) return false;
    return isSetAside(exchange, exchange.writer.core(writer), exchange.reader.core(reader), wrote);
  }

  /** Whether a field that the writer does not know holds nothing that came from the payload. */
  #isUntouched(field: Field, read: unknown): boolean {
    const { reader } = this.#exchange;
    const shape = reader.shape(field.type);
    if (read === undefined || read === null || shape.kind === "literal") return true;
    return isZero(shape, read) || sameLeaf(this.#exchange, shape, shape, defaultOf(reader, field), read);
  }
}

function fewest(branches: Shape[], compare: (branch: Shape) => Difference[]): Difference[] | undefined {
  let best: Difference[] | undefined;
  for (const branch of branches) {
    const found = compare(branch);
    if (!best || found.length < best.length) best = found;
    if (best.length === 0) break;
  }
  return best;
}
