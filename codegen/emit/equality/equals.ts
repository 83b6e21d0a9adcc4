import {
  type Catalog,
  type Declaration,
  type Field,
  reference,
  scalars,
  type Type,
  type Union,
} from "../../model/index.js";
import { builtIn, type Code, call, code, join, literal, member, userExport } from "../code/index.js";
import { isPrimitive } from "../copy/index.js";
import { declaredType, getProperty, support } from "../values/index.js";
import { convertersWithin, functionOf } from "./names.js";

const [left, right] = [code`left`, code`right`];

export class Comparer {
  readonly #catalog: Catalog;

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  declare(declaration: Declaration): Code {
    const type = declaredType(declaration);
    return code`export function ${functionOf("equals", declaration)}(left: ${type}, right: ${type}): boolean {
      ${this.#body(declaration)}
    }`;
  }

  #body(declaration: Declaration): Code {
    if (declaration.kind === "union") return this.#unionBody(declaration);
    if (declaration.kind === "alias") return code`return ${this.#equal(declaration.type, left, right)};`;
    if (declaration.kind === "enum" || declaration.extras) {
      return code`return ${this.#asData(reference(declaration.id), left, right)};`;
    }
    const unknown = code`${support("equalsData")}(left.$unknown, right.$unknown)`;
    if (declaration.fields.length === 0) return code`return ${unknown};`;
    return code`return (\n${join([...declaration.fields.map((field) => this.#field(field)), unknown], " &&\n")}\n);`;
  }

  #unionBody({ cases, discriminator }: Union): Code {
    const compare = cases.map(({ message, tag }) => {
      const equals = functionOf("equals", this.#catalog.get(message));
      return code`case ${literal(tag)}:
        return ${member(right, discriminator)} === ${literal(tag)} && ${equals}(left, right);`;
    });
    return code`switch (${member(left, discriminator)}) {
      ${compare}
      default:
        return ${support("equalsData")}(left, right);
    }`;
  }

  #field({ type, presence, property, oneof }: Field): Code {
    const of = (object: Code): Code =>
      oneof === undefined
        ? getProperty(object, property)
        : code`${support("caseValue")}(${getProperty(object, oneof)}, ${property})`;
    const takesAbsent =
      isPrimitive(this.#catalog, type) || !["reference", "list", "map", "converted"].includes(type.kind);
    return this.#equal(
      presence === "optional" && !takesAbsent ? { kind: "nullable", type } : type,
      of(left),
      of(right),
    );
  }

  #equal(type: Type, a: Code, b: Code): Code {
    if (isPrimitive(this.#catalog, type)) {
      return this.#mayBeFloat(type) ? code`${builtIn("Object")}.is(${a}, ${b})` : code`${a} === ${b}`;
    }
    switch (type.kind) {
      case "reference":
        return code`${this.#function(type)}(${a}, ${b})`;
      case "list":
        return code`${support("equalsList")}(${a}, ${b}, ${this.#function(type.item)})`;
      case "map":
        return code`${support("equalsMap")}(${a}, ${b}, ${this.#function(type.value)})`;
      case "nullable":
        return code`${support("equalsOptional")}(${a}, ${b}, ${this.#function(type.type)})`;
      case "converted": {
        const converter = userExport(type.converter);
        return this.#equal(type.wire, code`${converter}.write(${a})`, code`${converter}.write(${b})`);
      }
      default:
        return this.#asData(type, a, b);
    }
  }

  #function(type: Type): Code {
    if (isPrimitive(this.#catalog, type)) return code`${builtIn("Object")}.is`;
    if (type.kind === "reference") return functionOf("equals", this.#catalog.get(type.id));
    return code`(left, right) => ${this.#equal(type, left, right)}`;
  }

  /** NaN must equal itself, and -0 is not 0 on the wire. */
  #mayBeFloat(declared: Type): boolean {
    const type = this.#catalog.resolve(declared);
    if (type.kind === "scalar") return scalars[type.name].family === "float";
    return type.kind === "nullable" ? this.#mayBeFloat(type.type) : type.kind === "alternatives";
  }

  #asData(type: Type, a: Code, b: Code): Code {
    return call(support("equalsData"), a, b, convertersWithin(this.#catalog, type));
  }
}
