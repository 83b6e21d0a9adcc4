import {
  type Alias,
  Catalog,
  type ConvertedType,
  type Enum,
  type ListType,
  type Message,
  type RawType,
  type ReferenceType,
  type ScalarType,
  type Schema,
  type Type,
  type Union,
  type UnionCase,
} from "../../codegen/model/index.js";
import { remember } from "../maps.js";

/** A type as it travels: with references followed, and without converters or raw fields. */
export type Shape =
  | Exclude<Type, ReferenceType | ConvertedType | RawType | ListType | ScalarType>
  | Scalar
  | List
  | Message
  | Enum
  | Union;

/** With the named values of the alias that it is, if that is a wide enum. */
type Scalar = ScalarType & Pick<Alias, "constants">;

/** Its item may be a message that no schema declares, such as the entry of a Protobuf map. */
interface List extends Omit<ListType, "item"> {
  item: Type | Shape;
}

export type ShapeOf<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }>;

/** The value of a message, a union or a map. */
export type Properties = Record<string, unknown>;

/** The messages that it derives are made once, so that they can be told apart by identity as declared ones can. */
export class Shapes extends Catalog {
  readonly #caseMessages = new Map<UnionCase, Message>();
  readonly #wideEnums = new Map<Alias, Scalar>();
  readonly #payloads = new Map<UnionCase, Message>();

  static of(source: Schema | Catalog): Shapes {
    if (source instanceof Shapes) return source;
    return new Shapes(source instanceof Catalog ? source.schema : source);
  }

  shape(type: Type | Shape): Shape {
    if (type.kind === "converted" || type.kind === "raw") return this.shape(type.wire);
    if (type.kind !== "reference") return type;
    const declaration = this.get(type.id);
    if (declaration.kind !== "alias") return declaration;
    const [shape, { constants }] = [this.shape(declaration.type), declaration];
    return shape.kind === "scalar" && constants
      ? remember(this.#wideEnums, declaration, () => ({ ...shape, constants }))
      : shape;
  }

  /** The shape of the values that are not null. */
  core(type: Type | Shape): Shape {
    const shape = this.shape(type);
    return shape.kind === "nullable" ? this.core(shape.type) : shape;
  }

  override caseMessage(union: Union, unionCase: UnionCase): Message {
    return remember(this.#caseMessages, unionCase, () => asCaseOf(union, super.caseMessage(union, unionCase)));
  }

  /** A case's message without the discriminator. */
  payload(union: Union, unionCase: UnionCase): Message {
    return remember(this.#payloads, unionCase, () => {
      const message = this.message(unionCase.message);
      const fields = message.fields.filter(({ property }) => property !== union.discriminator);
      return asCaseOf(union, fields.length === message.fields.length ? message : { ...message, fields });
    });
  }
}

/** A union that goes by names writes its cases by names too, whatever their own layout. */
function asCaseOf(union: Union, message: Message): Message {
  return union.layout === "names" && message.layout !== "names" ? { ...message, layout: "names" } : message;
}

/** The type of a list's or a tuple's item at `index`, if it may have one there. */
export function itemType(shape: ShapeOf<"list" | "tuple">, index: number): Type | Shape | undefined {
  return shape.kind === "list" ? shape.item : (shape.items[index] ?? shape.rest);
}

export function isProperties(value: unknown): value is Properties {
  return (
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof Uint8Array) &&
    !(value instanceof Date)
  );
}

/** A type as a reader of the schema would say it. */
export function describeShape(shapes: Shapes, type: Type | Shape): string {
  const describe = (part: Type | Shape): string => describeShape(shapes, part);
  if (type.kind === "reference") {
    const declaration = shapes.get(type.id);
    if (declaration.kind === "alias" && declaration.type.kind !== "scalar") return declaration.fullName;
  }
  const shape = shapes.shape(type);
  switch (shape.kind) {
    case "scalar":
      return shape.representation ? `${shape.name} as ${shape.representation}` : shape.name;
    case "list":
      return `a list of ${describe(shape.item)}`;
    case "tuple":
      return `[${[...shape.items.map(describe), ...(shape.rest ? ["..."] : [])].join(", ")}]`;
    case "map":
      return `map<${shape.key.name}, ${describe(shape.value)}>`;
    case "nullable":
      return `${describe(shape.type)} or null`;
    case "alternatives":
      return shape.branches.map(describe).join(" or ") || "nothing";
    case "literal":
      return `the constant ${JSON.stringify(shape.value)}`;
    case "any":
      return "any value";
    default:
      return shape.fullName;
  }
}
