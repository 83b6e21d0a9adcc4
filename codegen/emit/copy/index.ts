import {
  type Catalog,
  type Field,
  isPrimitive as isPrimitiveScalar,
  type Message,
  type ScalarType,
  type Type,
  type Union,
  type UnionCase,
  valueKind,
} from "../../model/index.js";
import { builtIn, type Code, code, identifier, literal, local, member, type Part, propertyKey } from "../code/index.js";
import { getProperty, isInherited, setProperty, support } from "../values/index.js";

export function isPrimitive(catalog: Catalog, declared: Type): boolean {
  const type = catalog.resolve(declared);
  switch (type.kind) {
    case "scalar":
      return isPrimitiveScalar(type);
    case "reference":
      return catalog.get(type.id).kind === "enum";
    case "nullable":
      return isPrimitive(catalog, type.type);
    case "alternatives":
      return type.branches.every((branch) => isPrimitive(catalog, branch));
    default:
      return type.kind === "literal";
  }
}

export type Opaque = Exclude<Type, { kind: "scalar" | "list" | "map" | "nullable" | "literal" | "reference" }>;

/** Writes the code that copies a value part by part: what clones and views have in common. */
export abstract class Copier {
  protected readonly catalog: Catalog;

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  /** The function that copies a value of the declaration `id`. */
  protected abstract functionFor(id: string): Code;
  protected abstract copyOpaque(type: Opaque, value: Code): Code;

  protected copy(type: Type, value: Code): Code {
    if (isPrimitive(this.catalog, type) || type.kind === "literal") return value;
    switch (type.kind) {
      case "scalar":
        return copyScalar(type, value);
      case "reference":
        return code`${this.functionFor(type.id)}(${value})`;
      case "list":
        return isPrimitive(this.catalog, type.item)
          ? code`[...${value}]`
          : code`${value}.map(${this.#each(type.item)})`;
      case "map":
        if (isPrimitive(this.catalog, type.value)) return code`{ ...${value} }`;
        return code`${support("mapValues")}(${value}, ${this.#each(type.value)})`;
      case "nullable":
        return code`${value} === null ? null : ${this.copy(type.type, value)}`;
      default:
        return this.copyOpaque(type, value);
    }
  }

  protected copyField(_message: Message, field: Field, value: Code): Code {
    return this.copy(field.type, value);
  }

  /** The statements that return `fields` of `value` as a `type`. `finish` may add to `result`. */
  protected messageBody(message: Message, fields: Field[], type: Code, finish?: Part): Code {
    const propertyOf = (field: Field): string => field.oneof ?? field.property;
    // TypeScript narrows a variable or a property, but not the result of a call.
    const inherited = [...new Set(fields.map(propertyOf).filter(isInherited))];
    const variables = inherited.map((name) => code`const ${local(name, 0)} = ${getProperty(code`value`, name)};`);
    const source = (name: string): Code => (isInherited(name) ? local(name, 0) : member(code`value`, name));
    const entries: Code[] = [];
    const statements: Code[] = [];
    for (const field of fields) {
      const name = propertyOf(field);
      const value = source(name);
      const copy = this.copyField(message, field, field.oneof === undefined ? value : code`${value}.value`);
      if (field.oneof !== undefined) {
        const assignment = setProperty(code`result`, name, code`{ case: ${field.property}, value: ${copy} }`);
        statements.push(code`if (${value}?.case === ${field.property}) ${assignment};`);
      } else if (field.presence === "optional") {
        statements.push(code`if (${value} !== undefined) ${setProperty(code`result`, name, copy)};`);
      } else entries.push(code`${propertyKey(name)}: ${copy},`);
    }
    const object = entries.length > 0 ? code`{\n${entries}\n}` : code`{}`;
    const start = inherited.length > 0 ? code`${object} as unknown as ${type}` : object;
    if (statements.length === 0 && !finish) return code`${variables}\nreturn ${start};`;
    return code`${variables}\nconst result: ${type} = ${start};\n${statements}\n${finish}\nreturn result;`;
  }

  /** A statement that returns a copy of a known case, and `otherwise` for an unknown one. */
  protected unionBody(union: Union, otherwise: Code): Code {
    const caseCopy = ({ message, tag }: UnionCase): Code =>
      code`case ${literal(tag)}:
        return { ...${this.functionFor(message)}(value), ${propertyKey(union.discriminator)}: ${literal(tag)} };`;
    return code`switch (${member(code`value`, union.discriminator)}) {
      ${union.cases.map(caseCopy)}
      default:
        return ${otherwise};
    }`;
  }

  #each(type: Type): Code {
    if (type.kind === "reference") return this.functionFor(type.id);
    const body = this.copy(type, code`item`);
    return code`(${parameter("item", body)}) => ${arrowBody(body)}`;
  }
}

/** Marked as unused if `body` does not read it, as when a view only masks. */
export function parameter(name: "value" | "item", body: Code): Code {
  const withoutStrings = body.text.replace(/"(\\.|[^"\\])*"/g, "");
  return identifier(new RegExp(`(?<![\\w$])${name}(?![\\w$:])`).test(withoutStrings) ? name : `_${name}`);
}

export function arrowBody(expression: Code): Code {
  return expression.text.startsWith("{") ? code`(${expression})` : expression;
}

function copyScalar(type: ScalarType, value: Code): Code {
  const kind = valueKind(type);
  if (kind === "bytes") return code`new ${builtIn("Uint8Array")}(${value})`;
  return kind === "date" ? code`new ${builtIn("Date")}(${value})` : code`{ ...${value} }`;
}
