import { allTypesOf, type Declaration, type Message, type Type, typesWithin } from "../../model/index.js";
import { type Code, call, code, generated, propertyKey, userExport } from "../code/index.js";
import type { Output } from "../output.js";
import { propertiesOf } from "../values/index.js";
import { pathOf, runtime } from "./symbols.js";
import { withUsers } from "./users.js";

/** Rules speak of values as they travel, so a validator first undoes what the settings have made of them. */
export class Conversions {
  /** The declarations that cannot have a validator. */
  readonly blocked: Set<string>;
  readonly #output: Output;
  readonly #converting: Set<string>;
  readonly #emitted = new Set<string>();
  readonly #pending: Declaration[] = [];

  constructor(output: Output) {
    this.#output = output;
    this.#converting = withUsers(output.schema.declarations, (declaration) =>
      allTypesOf(declaration).some(isConverted),
    );
    this.blocked = withUsers(output.schema.declarations, (declaration) => {
      const obstacle = this.#obstacleIn(declaration);
      if (obstacle) {
        const message = `${declaration.fullName} and the types that hold it get no validator: ${obstacle}.`;
        output.diagnostics.notice(declaration.position, message, "Remove that setting to get one.");
      }
      return obstacle !== undefined;
    });
  }

  /** The function that undoes a declaration's conversions, if it has any. */
  mappingOf(declaration: Declaration): Code | undefined {
    if (!this.#converting.has(declaration.id)) return undefined;
    if (!this.#emitted.has(declaration.id)) this.#pending.push(declaration);
    this.#emitted.add(declaration.id);
    return generated(pathOf(declaration), `unconvert${declaration.name}`);
  }

  emit(): void {
    for (const declaration of this.#pending) {
      const mapping = this.#ofDeclaration(declaration);
      this.#output.add(
        pathOf(declaration),
        code`export function ${this.mappingOf(declaration)}(value: unknown): unknown {
          return ${mapping ? call(mapping, code`value`) : code`value`};
        }`,
      );
    }
  }

  #obstacleIn(declaration: Declaration): string | undefined {
    const types = allTypesOf(declaration);
    if (declaration.origin && types.some(({ kind }) => kind === "raw")) return "its rules cannot see into a raw field";
    const patterned =
      declaration.kind === "message" && declaration.extras?.some(({ pattern }) => pattern !== undefined);
    const undecided = [
      ...types.filter(({ kind }) => kind === "alternatives"),
      ...(patterned ? (declaration.extras ?? []).map(({ type }) => type) : []),
    ];
    const converts = (type: Type): boolean =>
      isConverted(type) || (type.kind === "reference" && this.#converting.has(type.id));
    return undecided.flatMap((type) => typesWithin(type)).some(converts)
      ? "nothing says which converter applies in an untagged union or under a pattern"
      : undefined;
  }

  #ofDeclaration(declaration: Declaration): Code | undefined {
    if (declaration.kind === "message") return this.#ofMessage(declaration);
    if (declaration.kind !== "union") return declaration.kind === "alias" ? this.#ofType(declaration.type) : undefined;
    const { catalog } = this.#output;
    const cases = declaration.cases.map(
      ({ tag, message }): Entry => [String(tag), this.mappingOf(catalog.get(message))],
    );
    return call(runtime("mapCases"), declaration.discriminator, table(cases));
  }

  #ofMessage(message: Message): Code | undefined {
    const entries = propertiesOf(message).map((property): Entry => {
      if (!property.oneof) return [property.field.property, this.#ofType(property.field.type)];
      const cases = property.fields.map(
        ({ property: name, type }): Entry => [name, members([["value", this.#ofType(type)]])],
      );
      const isConverting = cases.some(([, mapping]) => mapping);
      return [property.oneof.property, isConverting ? call(runtime("mapCases"), "case", table(cases)) : undefined];
    });
    const [extra] = message.extras ?? [];
    return members(entries, extra && this.#ofType(extra.type));
  }

  #ofType(type: Type): Code | undefined {
    switch (type.kind) {
      case "converted": {
        const next = this.#ofType(type.wire);
        const takesNull = type.converter.module === "everwire/runtime" && type.converter.name === "plainValue";
        return call(
          runtime("mapConverted"),
          userExport(type.converter),
          takesNull ? code`${next ?? code`undefined`}, true` : next,
        );
      }
      case "scalar":
        return isConverted(type) ? runtime("mapDigits") : undefined;
      case "reference":
        return this.mappingOf(this.#output.catalog.get(type.id));
      case "nullable":
        return this.#ofType(type.type);
      case "list":
        return members([], this.#ofType(type.item));
      case "map":
        return members([], this.#ofType(type.value));
      case "tuple": {
        const items = type.items.map((item, index): Entry => [String(index), this.#ofType(item)]);
        return members(items, type.rest && this.#ofType(type.rest));
      }
      default:
        return undefined;
    }
  }
}

type Entry = [name: string, mapping: Code | undefined];

function isConverted(type: Type): boolean {
  return (
    type.kind === "converted" || (type.kind === "scalar" && type.bare === true && type.representation === "string")
  );
}

function members(entries: Entry[], rest?: Code): Code | undefined {
  if (!rest && !entries.some(([, mapping]) => mapping)) return undefined;
  const named = rest ? entries.map(([name, mapping]): Entry => [name, mapping ?? code`null`]) : entries;
  return call(runtime("mapMembers"), table(named), rest);
}

function table(entries: Entry[]): Code {
  const lines = entries.map(([name, mapping]) => mapping && code`${propertyKey(name)}: ${mapping},`);
  return lines.some(Boolean) ? code`{\n${lines}\n}` : code`{}`;
}
