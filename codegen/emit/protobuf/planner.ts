import type { Catalog, Declaration, Field, Message, Position, RawType, Type } from "../../model/index.js";
import { type Code, code } from "../code/index.js";
import { valueType, zeroValue } from "../values/index.js";
import { enumItem } from "./enums.js";
import { type Item, messageItem, plainItem, type ScalarItem, wrapped } from "./item.js";
import { afterRead, beforeWrite, type Conversion, isNullable, type Layer, needsBox, peel } from "./layers.js";
import { keyItems, literalItem, runtimeMessage, scalarItem } from "./scalar-items.js";
import { protobuf, runtime, type Step, wireTypes } from "./wire.js";

export type Shape =
  | { kind: "single"; item: Item }
  | { kind: "list"; item: Item }
  | { kind: "map"; item: Item; key: { read: Item; write: Item } }
  /** Every occurrence of the field, undecoded. */
  | { kind: "raw"; item: ScalarItem; wireTypes: number[] };

/** A field with all that its reader and its writer must agree on. */
export interface FieldPlan {
  field: Field;
  number: number;
  step: Step;
  layers: Layer[];
  shape: Shape;
  /** The TypeScript type of what lies below the layers. */
  coreType: Code;
  /** What that is when the payload lacks the field. Without it, the field is absent, or is missed if required. */
  initial: Code | undefined;
  /** Whether null, and an empty list or map, must be marked to be told from a missing field. */
  marksNull: boolean;
  marksEmpty: boolean;
}

/** A message of one field, around a type that is no single value on the wire. */
export interface Box {
  owner: Declaration;
  name: string;
  type: Type;
}

/** Decides how each type travels. */
export class Planner {
  readonly catalog: Catalog;
  /** The boxes that plans have asked for, which the emitter still has to declare. */
  readonly boxes: Box[] = [];
  readonly #mergeable: Set<string>;
  readonly #boxCounts = new Map<Declaration, number>();

  constructor(catalog: Catalog, mergeable: Set<string>) {
    this.catalog = catalog;
    this.#mergeable = mergeable;
  }

  merges(message: Message): boolean {
    return this.#mergeable.has(message.id);
  }

  field(owner: Declaration, field: Field, step: Step): FieldPlan {
    // A member of a oneof is read in one go, so its item takes the layers.
    const { layers, core } =
      field.oneof === undefined ? peel(this.catalog, field.type) : { layers: [], core: field.type };
    const shape = this.#shape(owner, core);
    const nullable = layers.some(isNullable);
    const isOptional = field.presence === "optional";
    const isCollection = shape.kind === "list" || shape.kind === "map";
    return {
      field,
      number: field.number as number,
      step,
      layers,
      shape,
      coreType: valueType(this.catalog, core, owner.readonly),
      initial: isOptional ? undefined : nullable ? code`null` : this.#initial(field, core, shape),
      marksNull: nullable && isOptional,
      marksEmpty: isCollection && (nullable || isOptional) && !field.extension,
    };
  }

  #initial({ presence }: Field, core: Type, shape: Shape): Code | undefined {
    const canBeMissed = presence === "required" && shape.kind === "single" && core.kind !== "literal";
    if (canBeMissed) return undefined;
    return core.kind === "raw" ? code`${runtime("emptyRaw")}()` : zeroValue(this.catalog, core);
  }

  #shape(owner: Declaration, core: Type): Shape {
    if (core.kind === "list") return { kind: "list", item: this.item(owner, core.item) };
    if (core.kind === "map") return { kind: "map", item: this.item(owner, core.value), key: keyItems(core.key) };
    const wire = core.kind === "raw" ? peel(this.catalog, core.wire) : undefined;
    if (!wire || (!needsBox(wire) && wireTypeOf(this.catalog, wire.core) === wireTypes.delimited)) {
      return { kind: "single", item: this.item(owner, core) };
    }
    const part = wire.core.kind === "list" ? wire.core.item : wire.core;
    const own = needsBox(peel(this.catalog, part)) ? wireTypes.delimited : wireTypeOf(this.catalog, part);
    const types = new Set(wire.core.kind === "list" ? [own, wireTypes.delimited] : [own]);
    return { kind: "raw", item: plainItem("RawField", own), wireTypes: [...types] };
  }

  item(owner: Declaration, type: Type): Item {
    const layered = peel(this.catalog, type);
    if (needsBox(layered)) return this.#box(owner, type);
    return (layered.layers as Conversion[]).reduceRight(
      (item, conversion) =>
        wrapped(
          item,
          (wire, step) => afterRead(conversion, wire, step),
          (given, step, write) => beforeWrite(conversion, given, step, write),
        ),
      this.#coreItem(layered.core),
    );
  }

  #box(owner: Declaration, type: Type): Item {
    // An alias is its own box, which also ends the recursion of one that holds itself.
    const alias = type.kind === "reference" && this.catalog.get(type.id);
    if (alias) return messageItem(protobuf.reader(alias), protobuf.writer(alias));
    const count = (this.#boxCounts.get(owner) ?? 0) + 1;
    this.#boxCounts.set(owner, count);
    const name = `${owner.name}$box${count}`;
    this.boxes.push({ owner, name, type });
    return messageItem(protobuf.symbol(owner, `read${name}`), protobuf.symbol(owner, `write${name}`));
  }

  #coreItem(core: Type): Item {
    if (core.kind === "scalar") return scalarItem(core);
    if (core.kind === "literal") return literalItem(core);
    if (core.kind === "raw") return this.#rawItem(core);
    const declaration = this.catalog.declarationOf(core);
    if (!declaration) return runtimeMessage("FreeForm");
    if (declaration.kind === "enum") return enumItem(declaration);
    return messageItem(protobuf.reader(declaration), protobuf.writer(declaration), this.#mergeable.has(declaration.id));
  }

  #rawItem({ wire }: RawType): Item {
    const layered = peel(this.catalog, wire);
    const item = needsBox(layered) ? undefined : this.#coreItem(layered.core);
    if (item?.kind !== "scalar") return runtimeMessage("Raw");
    const isBytes = layered.core.kind === "scalar" && layered.core.name === "bytes";
    const isSet = (value: Code): Code => code`!${runtime("isEmptyRaw")}(${value})`;
    return { ...plainItem("RawBytes", wireTypes.delimited, isBytes ? "RawBytes" : "RawString"), isSet };
  }
}

/** The wire type of a type that needs no box. */
export function wireTypeOf(catalog: Catalog, type: Type): number {
  const { core } = peel(catalog, type);
  const declaration = catalog.declarationOf(core);
  const item =
    core.kind === "scalar"
      ? scalarItem(core)
      : core.kind === "literal"
        ? literalItem(core)
        : declaration?.kind === "enum"
          ? enumItem(declaration)
          : undefined;
  return item?.kind === "scalar" ? item.wireType : wireTypes.delimited;
}

/** The one field of a box. */
export function boxField(type: Type, position: Position): Field {
  return {
    name: "value",
    property: "value",
    jsonName: "value",
    type,
    presence: "implicit",
    number: 1,
    packed: true,
    position,
  };
}
