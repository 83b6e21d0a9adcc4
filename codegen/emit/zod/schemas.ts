import {
  type Catalog,
  type ConvertedType,
  type Declaration,
  formats,
  type Message,
  type ScalarType,
  type TupleType,
  type Type,
  type Union,
} from "../../model/index.js";
import { builtIn, type Code, call, code, generated, join, literal, propertyKey, userExport } from "../code/index.js";
import type { RuleChecks } from "../protovalidate/index.js";
import {
  declaredType,
  isInherited,
  keepsUnknown,
  type Property,
  propertiesOf,
  publicType,
  support,
  valueType,
} from "../values/index.js";
import { describedAs, itemChecks, propertyChecks, regularExpression, z } from "./checks.js";
import type { Origins } from "./origin.js";
import { bytesSchema, keySchema } from "./scalars.js";

export function pathOf({ module }: Declaration): string {
  return `${module}.zod`;
}

export function schemaName(declaration: Declaration): Code {
  return generated(pathOf(declaration), `${declaration.name}Schema`);
}

/** The schema of a type without protovalidate's rules. Those are checked from the outside in, as a field can switch them off. */
export function shapeName(declaration: Declaration): Code {
  return generated(pathOf(declaration), `${declaration.name}$Shape`);
}

/** Writes the Zod schema of one declaration's values. */
export class ZodSchemas {
  readonly #catalog: Catalog;
  readonly #origins: Origins;
  readonly #rulesOf: RuleChecks;
  readonly #scalar: (type: ScalarType) => Code;

  constructor(catalog: Catalog, origins: Origins, rulesOf: RuleChecks, scalar: (type: ScalarType) => Code) {
    this.#catalog = catalog;
    this.#origins = origins;
    this.#rulesOf = rulesOf;
    this.#scalar = scalar;
  }

  of(declaration: Declaration): Code {
    switch (declaration.kind) {
      case "message":
        return this.#message(declaration, declaredType(declaration));
      case "union":
        return this.#union(declaration);
      case "enum":
        return code`${z}.enum(${generated(declaration.module, declaration.name)})`;
      case "alias":
        return this.#type(declaration.type);
    }
  }

  #union(union: Union): Code {
    const key = propertyKey(union.discriminator);
    const messages = union.cases.map((unionCase) => this.#catalog.caseMessage(union, unionCase));
    const cases = union.cases.map(({ tag }, index) => {
      const type = code`${builtIn("Extract")}<${declaredType(union)}, { ${key}: ${literal(tag)} }>`;
      return code`${this.#message(messages[index] as Message, type)},`;
    });
    if (cases.length === 0) return code`${z}.never()`;
    if (!messages.every(fitsZodObject)) return code`${z}.union([\n${cases}\n])`;
    return code`${z}.discriminatedUnion(${union.discriminator}, [\n${cases}\n])`;
  }

  #message(message: Message, type: Code): Code {
    const isClosed = this.#origins.isClosed(message);
    // A loose object lets `$unknown` through. It is in the type alone, or a JSON Schema would offer it as a property.
    const unknownType = code`${z}.ZodOptional<${z}.ZodType<${publicType("UnknownData")}, ${publicType("UnknownData")}>>`;
    const unknown = keepsUnknown(message) && !isClosed && code`...({} as { $unknown: ${unknownType} }),`;
    const properties = propertiesOf(message).map((property) => this.#property(property));
    const shape = code`{\n${properties}\n${unknown}\n}`;
    const checks = propertyChecks(message.constraints);
    if (fitsZodObject(message))
      return code`${z}.${isClosed ? code`strictObject` : code`looseObject`}(${shape})${checks}`;
    const extras = [
      ...(message.extras ?? []).map(
        ({ pattern = "", type }) => code`[${regularExpression(pattern)}, ${this.#type(type)}],`,
      ),
      ...(isClosed ? [code`[${regularExpression("")}, ${z}.never()],`] : []),
    ];
    const declared = code`{\n${properties}\n}`;
    const refinement = call(support("refineProperties"), code`shape`, extras.length > 0 && code`[\n${extras}\n]`);
    const [rest] = message.extras?.length === 1 && message.extras[0]?.pattern === undefined ? message.extras : [];
    const standIn = code`${z}.${isClosed && !message.extras ? code`strictObject` : code`looseObject`}(shape)`;
    const schema = code`${z}.custom<${type}>().superRefine(${refinement})${checks}`;
    const described = describedAs(schema, rest ? code`${standIn}.catchall(${this.#type(rest.type)})` : standIn);
    return code`((shape) => ${described})(${declared})`;
  }

  #property(property: Property): Code {
    if (!property.oneof) {
      const { property: name, type, presence } = property.field;
      return code`${propertyKey(name)}: ${this.#type(type)}${presence === "optional" && code`.optional()`},`;
    }
    const cases = property.fields.map(
      (field) => code`${z}.object({ case: ${z}.literal(${field.property}), value: ${this.#type(field.type)} }),`,
    );
    return code`${propertyKey(property.oneof.property)}: ${z}.discriminatedUnion("case", [\n${cases}\n]).optional(),`;
  }

  #type(type: Type): Code {
    switch (type.kind) {
      case "scalar":
        return this.#scalar(type);
      case "reference":
        return (this.#rulesOf(type.id) ? shapeName : schemaName)(this.#catalog.get(type.id));
      case "list":
        return code`${z}.array(${this.#type(type.item)})${itemChecks(type.constraints)}`;
      case "tuple":
        return this.#tuple(type);
      case "map":
        return code`${z}.record(${keySchema(type.key)}, ${this.#type(type.value)})${propertyChecks(type.constraints)}`;
      case "nullable":
        return code`${this.#type(type.type)}.nullable()`;
      case "alternatives":
        return type.branches.length > 0
          ? code`${z}.union(${this.#list(type.branches.map((branch) => this.#type(branch)))})`
          : code`${z}.never()`;
      case "literal":
        return code`${z}.literal(${literal(type.value)})`;
      case "any":
        return code`${z}.unknown()`;
      case "converted": {
        const write = code`(value) => ${userExport(type.converter)}.write(value)`;
        const refinement = call(support("refineConverted"), write, this.#type(type.wire));
        const schema = code`${z}.custom<${valueType(this.#catalog, type)}>().superRefine(${refinement})`;
        return describedAs(schema, this.#converted(type));
      }
      case "raw": {
        const format = code`${z}.enum([${join(formats, ", ")}])`;
        return code`${z}.object({ format: ${format}, bytes: ${bytesSchema} })`;
      }
    }
  }

  /** What is known of a converter's values. Only those of `--well-known plain` say anything. */
  #converted({ wire, converter }: ConvertedType): Code {
    const message = converter.module === "everwire/runtime" ? this.#catalog.declarationOf(wire) : undefined;
    const { wellKnown, fields: [field] = [] } = message?.kind === "message" ? message : {};
    if (wellKnown === "wrapper" && field) return this.#type(field.type);
    if (wellKnown === "struct") return code`${z}.looseObject({})`;
    return wellKnown === "listValue" ? code`${z}.array(${z}.unknown())` : code`${z}.unknown()`;
  }

  #tuple({ items, required, rest, constraints }: TupleType): Code {
    const schemas = items.map((item, index) => code`${this.#type(item)}${index >= required && code`.exactOptional()`}`);
    return code`${call(code`${z}.tuple`, this.#list(schemas), rest && this.#type(rest))}${itemChecks(constraints, true)}`;
  }

  #list(schemas: Code[]): Code {
    return code`[${join(schemas, ", ")}]`;
  }
}

function fitsZodObject(message: Message): boolean {
  return !message.extras && !message.fields.some(({ property, oneof }) => isInherited(oneof ?? property));
}
