import {
  type Catalog,
  type LiteralType,
  type Message,
  type ScalarName,
  type ScalarType,
  scalar,
  scalars,
  type Type,
  typesWithin,
} from "../../model/index.js";
import { type Encoding, literalScalar, wireFormats, wireTypeOf } from "../../wire/index.js";
import { builtIn, type Code, call, code, literal } from "../code/index.js";
import { differsFromZero, type Unit } from "../codec/index.js";
import { zeroValue } from "../values/index.js";
import { adapted, type Item, type MessageItem, messageItem, plainItem, type Run, type ScalarItem } from "./item.js";
import { runtime, support, variant } from "./wire.js";

type Time = "Timestamp" | "Duration" | "DateTimeOffset";
type Single = Exclude<Encoding<"protobuf">, Time>;

export function runtimeMessage(name: Time | "FreeForm" | "Raw"): MessageItem {
  // The others are checked or copied as a whole.
  return messageItem(runtime(`read${name}`), runtime(`write${name}`), name === "Timestamp");
}

/** An item that passes through a helper of "everwire/runtime" in each direction. */
function through(item: Item, afterRead: Code, beforeWrite: Code, ...parameters: Code[]): Item {
  return adapted(
    item,
    (value, step) => call(afterRead, value, ...parameters, step),
    (value, step) => call(beforeWrite, value, ...parameters, step),
  );
}

const checked = (item: Item, check: Code, ...parameters: Code[]): Item => through(item, check, check, ...parameters);

const smallVarints: Run = { reader: runtime("readPackedVarints"), writer: runtime("writePackedVarints") };

const runs: Partial<Record<Single, Run>> = {
  Int32: smallVarints,
  Uint32: smallVarints,
  Bytes: { reader: runtime("readBytesList") },
  Double: { reader: runtime("readPackedDoubles"), writer: runtime("writePackedDoubles") },
  Float: { reader: runtime("readPackedFloats"), writer: runtime("writePackedFloats") },
};

/** The scalar whose values are exactly those of an encoding. Any other must be checked or changed on its way. */
const isWhole = (name: ScalarName, encoding: Encoding): boolean => name === encoding.toLowerCase();

/** Whether a consumer passes over more fields than it reads, and reads one text at most. */
function readsFewTexts(unit: Unit, message: Message): boolean {
  const { fields } = message;
  const isText = (type: Type): boolean => type.kind === "scalar" && scalars[type.name].family === "text";
  if ((unit.passedOver(message)?.length ?? 0) <= fields.length) return false;
  const texts = fields.filter(({ type }) => typesWithin(type).some(isText));
  return texts.length === 1 && texts.every(({ type }) => isText(type));
}

export interface KeyItems {
  read: ScalarItem;
  write: ScalarItem;
  /** Whether a key travels as the varint of the number that it spells. */
  isVarint?: boolean;
}

/** Makes the items of scalars and literals. */
export class Scalars {
  readonly #catalog: Catalog;
  readonly favoursSpeed: boolean;
  readonly #readsFewTexts: boolean;

  constructor(unit: Unit) {
    const { catalog, declaration } = unit;
    this.#catalog = catalog;
    this.favoursSpeed = unit.favoursSpeed;
    this.#readsFewTexts = declaration.kind === "message" && readsFewTexts(unit, declaration);
  }

  item(type: ScalarType): Item {
    const item = represented(this.#unrepresented(type), type);
    return item.kind === "scalar" ? { ...item, isSet: this.#setTest(type) } : item;
  }

  /** For a scalar that is known not to be a time. */
  single(name: ScalarName): ScalarItem {
    return this.item(scalar(name)) as ScalarItem;
  }

  literal(type: LiteralType): Item {
    const single = literalScalar(type);
    const item = single ? this.item(single) : runtimeMessage("FreeForm");
    return checked(item, support("checkLiteral"), code`${literal(type.value)}${single && code` as const`}`);
  }

  /** A key is a string in the value, whatever it is on the wire. */
  key({ name }: ScalarType): KeyItems {
    const read = this.single(name);
    const kind = scalars[name].value;
    if (kind !== "number" && kind !== "boolean" && kind !== "bigint") return { read, write: read };
    const parse = runtime(`${kind}Key`);
    const isWide = name === "int64" || name === "uint64";
    const plainReader =
      this.favoursSpeed && isWide ? runtime(name === "int64" ? "readInt64Key" : "readUint64Key") : read.plainReader;
    const asIs = (value: Code): Code => value;
    return {
      read: { ...read, plainReader },
      write: adapted(read, asIs, (key) => call(parse, key)),
      isVarint: isWide || name === "int32" || name === "uint32",
    };
  }

  #unrepresented(type: ScalarType): Item {
    const encoding = wireFormats.protobuf.encoding(type);
    const { family, check, bounds } = scalars[type.name];
    if (family === "time") return runtimeMessage(encoding as Time);
    const item = this.#encoded(encoding as Single, wireTypeOf(this.#catalog, type));
    if (isWhole(type.name, encoding)) return item;
    if (check) return checked(item, support(`check${check}`));
    if (encoding === "Int64") return through(item, support("toSafeNumber"), support("fromSafeNumber"));
    return checked(item, support("checkRange"), ...(bounds ?? []).map((bound) => literal(Number(bound))));
  }

  #encoded(encoding: Single, wireType: number): ScalarItem {
    const isFast = this.favoursSpeed;
    const isLone = isFast && encoding === "String" && this.#readsFewTexts;
    const read = isLone ? runtime("readLoneString") : variant(`read${encoding}`, isFast);
    return {
      ...plainItem(read, variant(`write${encoding}`, isFast), wireType),
      writerIfSet: isFast ? undefined : runtime(`write${encoding}IfSet`),
      run: isFast ? runs[encoding] : undefined,
    };
  }

  #setTest(type: ScalarType): (value: Code) => Code {
    return (value) =>
      differsFromZero(this.#catalog, type, value, this.favoursSpeed) ??
      code`${value} !== ${zeroValue(this.#catalog, type)}`;
  }
}

function represented(item: Item, { representation }: ScalarType): Item {
  if (!representation) return item;
  switch (representation) {
    case "number":
      return through(item, support("toSafeNumber"), support("fromSafeNumber"));
    case "date":
      return through(item, support("toDate"), support("fromDate"));
    case "string":
      return adapted(
        item,
        (value) => call(builtIn("String"), value),
        (value, step) => call(support("fromDigits"), value, step),
      );
  }
}
