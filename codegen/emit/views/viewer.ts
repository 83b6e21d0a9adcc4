import {
  type AlternativesType,
  type Catalog,
  type ConvertedType,
  type Declaration,
  type Field,
  type Message,
  type TupleType,
  type Type,
  typesWithin,
} from "../../model/index.js";
import { type Code, code, generated, join, literal, propertyKey, userExport } from "../code/index.js";
import { arrowBody, Copier, isPrimitive, type Opaque, parameter } from "../copy/index.js";
import { declaredType, propertiesOf, support, valueType } from "../values/index.js";
import { flatBranches, mayBe } from "./branches.js";
import type { ViewPlan } from "./plan.js";

export const path = "views";

/** Writes the types and functions of one view. */
export class Viewer extends Copier {
  readonly #plan: ViewPlan;

  constructor(catalog: Catalog, plan: ViewPlan) {
    super(catalog);
    this.#plan = plan;
  }

  declare(declaration: Declaration): Code {
    const name = this.#typeFor(declaration.id);
    const body = this.#body(declaration, name);
    return code`${this.#typeDeclaration(declaration, name)}

      export function ${this.functionFor(declaration.id)}(${parameter("value", body)}: ${declaredType(declaration)}): ${name} {
        ${body}
      }`;
  }

  protected functionFor(id: string): Code {
    return generated(path, `to${this.#plan.nameOf(this.catalog.get(id))}`);
  }

  protected override copyField(message: Message, field: Field, value: Code): Code {
    return this.#plan.isMasked(message, field) ? support("redacted") : this.copy(field.type, value);
  }

  protected copyOpaque(type: Opaque, value: Code): Code {
    if (this.#isHidden(type)) return support("redacted");
    if (type.kind === "tuple") return this.#tuple(type, value);
    if (type.kind === "alternatives") return this.#alternatives(type, value);
    if (type.kind !== "converted") return code`${support("viewData")}(${value})`;
    if (this.#isPlain(type)) return code`${support("cloneData")}(${value})`;
    return this.copy(type.wire, code`${userExport(type.converter)}.write(${value})`);
  }

  /** A setting's own converter gives plain data, which is shown as it is unless a part of it is to be masked. */
  #isPlain({ converter, wire }: ConvertedType): boolean {
    if (converter.module !== "everwire/runtime") return false;
    return [...this.catalog.reachable(wire.kind === "reference" ? [wire.id] : [])]
      .map((id) => this.catalog.get(id))
      .every((held) => held.kind !== "message" || !held.fields.some((field) => this.#plan.isMasked(held, field)));
  }

  /** Raw bytes may hold any field, and so may the application's own value in a union that has no tag. */
  #isHidden(type: Type): boolean {
    if (type.kind !== "alternatives") return type.kind === "raw";
    return flatBranches(this.catalog, type).some((branch) => this.catalog.resolve(branch).kind === "converted");
  }

  #body(declaration: Declaration, name: Code): Code {
    if (declaration.kind === "message") return this.messageBody(declaration, this.#plan.fieldsOf(declaration), name);
    if (declaration.kind === "alias") return code`return ${this.copy(declaration.type, code`value`)};`;
    if (declaration.kind === "enum") return code`return value;`;
    return this.unionBody(declaration, code`{ ${propertyKey(declaration.discriminator)}: "$unknown" }`);
  }

  #tuple(type: TupleType, value: Code): Code {
    const itemView = (item: Type): Code => code`(${this.#functionOf(item)})(item as never)`;
    const choices = type.items.map((item, index) => code`index === ${index} ? ${itemView(item)} : `);
    const rest = type.rest ? itemView(type.rest) : support("redacted");
    const parameters = choices.length > 0 ? code`item, index` : type.rest && code`item`;
    return code`${value}.map((${parameters}) => ${join(choices, "")}${rest})`;
  }

  #alternatives(type: AlternativesType, value: Code): Code {
    const branches = flatBranches(this.catalog, type).map(
      (branch) => code`[${mayBe(this.catalog, branch, value)}, ${this.#functionOf(branch)}],`,
    );
    return code`${support("viewBranch")}<${this.#type(type)}>(${value}, [\n${branches}\n])`;
  }

  #functionOf(type: Type): Code {
    if (type.kind === "reference" && !isPrimitive(this.catalog, type)) return this.functionFor(type.id);
    const body = this.copy(type, code`item`);
    return code`(${parameter("item", body)}: ${valueType(this.catalog, type, true)}) => ${arrowBody(body)}`;
  }

  #typeFor(id: string): Code {
    return generated(path, this.#plan.nameOf(this.catalog.get(id)));
  }

  #typeDeclaration(declaration: Declaration, name: Code): Code {
    if (declaration.kind === "message") return code`export interface ${name} {\n${this.#properties(declaration)}\n}`;
    if (declaration.kind === "alias") return code`export type ${name} = ${this.#type(declaration.type)};`;
    if (declaration.kind === "enum") return code`export type ${name} = ${declaredType(declaration)};`;
    const key = propertyKey(declaration.discriminator);
    return code`export type ${name} =
      ${declaration.cases.map(({ tag, message }) => code`| ({ ${key}: ${literal(tag)} } & ${this.#typeFor(message)})`)}
      | { ${key}: "$unknown" };`;
  }

  #properties(message: Message): Code[] {
    const typeOf = (field: Field): Code =>
      this.#plan.isMasked(message, field) ? code`string` : this.#type(field.type);
    return propertiesOf(message, this.#plan.fieldsOf(message)).map((property) => {
      if (property.oneof) {
        const cases = property.fields.map((field) => code`| { case: ${field.property}; value: ${typeOf(field)} }`);
        return code`${propertyKey(property.oneof.property)}?:\n${cases};`;
      }
      const { field } = property;
      return code`${propertyKey(field.property)}${field.presence === "optional" && code`?`}: ${typeOf(field)};`;
    });
  }

  #type(type: Type): Code {
    if (isPrimitive(this.catalog, type)) return valueType(this.catalog, type);
    if (this.#isHidden(type)) return code`string`;
    const union = (parts: Type[]): Code => join([...parts.map((part) => this.#type(part)), code`string`], " | ");
    switch (type.kind) {
      case "reference":
        return this.#typeFor(type.id);
      case "list":
        return typesWithin(type.item).length > 1
          ? code`(${this.#type(type.item)})[]`
          : code`${this.#type(type.item)}[]`;
      case "tuple":
        return code`(${union([...type.items, ...(type.rest ? [type.rest] : [])])})[]`;
      case "map":
        return code`{ [key: string]: ${this.#type(type.value)} }`;
      case "nullable":
        return code`${this.#type(type.type)} | null`;
      case "alternatives":
        return union(type.branches);
      case "converted":
        return this.#isPlain(type) ? valueType(this.catalog, type) : this.#type(type.wire);
      default:
        return valueType(this.catalog, type);
    }
  }
}
