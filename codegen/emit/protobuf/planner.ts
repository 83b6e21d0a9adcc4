import {
  type Catalog,
  type Declaration,
  type Field,
  type Message,
  type RawType,
  reference,
  type Type,
  valueKind,
} from "../../model/index.js";
import {
  boxField,
  type Conversion,
  carriedType,
  isNullable,
  type Layer,
  peel,
  tagOf,
  type WireFormat,
  wireFormats,
  wireTypeOf,
  wireTypes,
} from "../../wire/index.js";
import { type Code, code } from "../code/index.js";
import type { Unit } from "../codec/index.js";
import { zeroValue } from "../values/index.js";
import { afterRead, beforeWrite } from "./conversions.js";
import { enumItem } from "./enums.js";
import { type Item, type MessageItem, messageItem, plainItem, type ScalarItem, wrapped } from "./item.js";
import { isMergeable } from "./mergeable.js";
import { type KeyItems, runtimeMessage, Scalars } from "./scalar-items.js";
import { protobuf, runtime, type Step } from "./wire.js";

const format = wireFormats.protobuf;

export type Shape =
  | { kind: "single"; item: Item }
  | { kind: "list"; item: Item }
  | { kind: "map"; item: Item; key: KeyItems }
  /** Every occurrence of the field, undecoded. */
  | { kind: "raw"; item: ScalarItem; wireTypes: number[] };

/** A field with all that its reader and its writer must agree on. */
export interface FieldPlan {
  field: Field;
  number: number;
  step: Step;
  layers: Layer[];
  /** What lies below the layers. */
  core: Type;
  shape: Shape;
  framing: ReturnType<WireFormat["framing"]>;
  /** What `core` is when the payload lacks the field. Without it, the field is absent, or is missed if required. */
  initial: Code | undefined;
  omitsZero: boolean;
  /** Whether null, and an empty list or map, must be marked to be told from a missing field. */
  marksNull: boolean;
  marksEmpty: boolean;
  favoursSpeed: boolean;
}

/** The tag of a field that holds a message. */
export function messageTag({ framing, number }: Pick<FieldPlan, "framing" | "number">): number {
  return tagOf(number, framing === "group" ? wireTypes.group : wireTypes.delimited);
}

/** In a browser, empty bytes cost as much as any others, so code for speed makes them only if none come. */
export function isLazyBytes({ favoursSpeed, layers, core }: FieldPlan): boolean {
  return favoursSpeed && layers.length === 0 && core.kind === "scalar" && valueKind(core) === "bytes";
}

/** A message of one field, around a type that is no single value on the wire. */
export interface Box {
  name: string;
  type: Type;
  plan: FieldPlan;
}

/** Decides how the types of one declaration travel. */
export class Planner {
  /** The boxes that its plans have asked for, which the emitter has to declare. */
  readonly boxes: Box[] = [];
  readonly #unit: Unit;
  readonly #catalog: Catalog;
  readonly #scalars: Scalars;

  constructor(unit: Unit) {
    this.#unit = unit;
    this.#catalog = unit.catalog;
    this.#scalars = new Scalars(unit);
  }

  field(message: Message, field: Field, step: Step): FieldPlan {
    const catalog = this.#catalog;
    // A member of a oneof is read in one go, so its item takes the layers.
    const { layers, core } = field.oneof === undefined ? peel(catalog, field.type) : { layers: [], core: field.type };
    const shape = this.#shape(core);
    const nullable = layers.some(isNullable);
    const isOptional = field.presence === "optional";
    const isCollection = shape.kind === "list" || shape.kind === "map";
    // A raw field that was missing holds no bytes, whatever its type.
    const isBareRaw = core.kind === "raw" && field.presence === "implicit";
    return {
      field,
      number: format.label(message, field) as number,
      step,
      layers,
      core,
      shape,
      framing: format.framing(message, field),
      initial: isOptional ? undefined : nullable ? code`null` : this.#initial(field, core, shape),
      omitsZero: !nullable && (isBareRaw || format.omitsZero(catalog, message, field)),
      marksNull: nullable && isOptional,
      marksEmpty: isCollection && (nullable || isOptional) && !field.extension,
      favoursSpeed: this.#unit.favoursSpeed,
    };
  }

  /** The one field of the box around `type`. */
  boxed(type: Type): FieldPlan {
    const { id, fullName, name, module, position } = this.#unit.declaration;
    const field = boxField(type, position);
    const box: Message = {
      kind: "message",
      id,
      fullName,
      name,
      module,
      position,
      fields: [field],
      oneofs: [],
      layout: "map",
    };
    return this.field(box, field, undefined);
  }

  /** A payload is always a message, so an alias or an enum that is none goes in a box. */
  root(declaration: Declaration): MessageItem | FieldPlan {
    const type = declaration.kind === "alias" ? declaration.type : reference(declaration.id);
    const item = format.isBoxed(this.#catalog, type) ? undefined : this.item(type);
    return item?.kind === "message" ? item : this.boxed(type);
  }

  item(type: Type): Item {
    if (format.isBoxed(this.#catalog, type)) return this.#box(type);
    const { layers, core } = peel(this.#catalog, type);
    return (layers as Conversion[]).reduceRight(
      (item, conversion) =>
        wrapped(
          item,
          (wire, step) => afterRead(conversion, wire, step),
          (given, step, write) => beforeWrite(conversion, given, step, write),
        ),
      this.#coreItem(core),
    );
  }

  #initial({ presence }: Field, core: Type, shape: Shape): Code | undefined {
    const canBeMissed = presence === "required" && shape.kind === "single" && core.kind !== "literal";
    if (canBeMissed) return undefined;
    return core.kind === "raw" ? code`${runtime("emptyRaw")}()` : zeroValue(this.#catalog, core);
  }

  #shape(core: Type): Shape {
    if (core.kind === "list") return { kind: "list", item: this.item(core.item) };
    if (core.kind === "map") return { kind: "map", item: this.item(core.value), key: this.#scalars.key(core.key) };
    const catalog = this.#catalog;
    const isOnePiece = (wire: Type): boolean =>
      !format.isBoxed(catalog, wire) && wireTypeOf(catalog, wire) === wireTypes.delimited;
    if (core.kind !== "raw" || isOnePiece(core.wire)) return { kind: "single", item: this.item(core) };
    const wire = peel(catalog, core.wire).core;
    const own = wireTypeOf(catalog, wire.kind === "list" ? wire.item : wire);
    const types = new Set(wire.kind === "list" ? [own, wireTypes.delimited] : [own]);
    const item = plainItem(runtime("readRawField"), runtime("writeRawField"), own);
    return { kind: "raw", item, wireTypes: [...types] };
  }

  #box(type: Type): Item {
    // An alias is its own box, which also ends the recursion of one that holds itself.
    const alias = type.kind === "reference" && this.#catalog.get(type.id);
    if (alias) return messageItem(protobuf.reader(alias), protobuf.writer(alias));
    const { declaration } = this.#unit;
    const box = { name: `${declaration.name}$box${this.boxes.length + 1}`, type } as Box;
    this.boxes.push(box);
    box.plan = this.boxed(type);
    return messageItem(
      protobuf.symbol(declaration, `read${box.name}`),
      protobuf.symbol(declaration, `write${box.name}`),
    );
  }

  #coreItem(core: Type): Item {
    if (core.kind === "scalar") return this.#scalars.item(core);
    if (core.kind === "literal") return this.#scalars.literal(core);
    if (core.kind === "raw") return this.#rawItem(core);
    const declaration = this.#catalog.declarationOf(core);
    if (!declaration) return runtimeMessage("FreeForm");
    if (declaration.kind === "enum") return enumItem(this.#scalars, declaration);
    const merges = isMergeable(this.#catalog, declaration.id);
    const item = messageItem(protobuf.reader(declaration), protobuf.writer(declaration), merges);
    return { ...item, isReadonly: declaration.readonly };
  }

  #rawItem(raw: RawType): Item {
    const wire = carriedType(this.#catalog, raw);
    const item = format.isBoxed(this.#catalog, wire) ? undefined : this.#coreItem(wire);
    if (item?.kind !== "scalar") return runtimeMessage("Raw");
    const isBytes = wire.kind === "scalar" && format.form(wire) === "binary";
    const write = runtime(isBytes ? "writeRawBytes" : "writeRawString");
    const isSet = (value: Code): Code => code`!${runtime("isEmptyRaw")}(${value})`;
    return { ...plainItem(runtime("readRawBytes"), write, wireTypes.delimited), isSet };
  }
}
