import {
  type Catalog,
  type Declaration,
  type Field,
  type Json,
  type MapType,
  type Message,
  type Position,
  type Type,
  typesWithin,
} from "../../model/index.js";
import { builtIn, type Code, code, join, literal, local, type Part } from "../code/index.js";
import type { Constants } from "../validate/constants.js";
import { getProperty } from "../values/index.js";
import { type Held, heldBy, isNonZero, kindOf } from "./kinds.js";
import { RuleSet } from "./requirement.js";

export const report = local("report", 0);

/** What the statements of one declaration can ask of the emitter. */
export interface Context {
  catalog: Catalog;
  constants: Constants;
  /** The function that checks a declaration, if it or something in it has rules. */
  checkOf(id: string): Code | undefined;
  notEnforced(place: Place, rule: string, reason: string): void;
}

/** A part of the value that is being checked. */
export interface Place {
  /** What the schema calls it, and where. */
  name: string;
  position: Position;
  /** The steps to it in the value. */
  path: Part[];
}

/** Writes the statements that check `value`, which is of one declaration's type. */
export class Statements {
  readonly #context: Context;
  readonly #catalog: Catalog;

  constructor(context: Context) {
    this.#context = context;
    this.#catalog = context.catalog;
  }

  of(declaration: Declaration): Code[] {
    const place = { name: declaration.fullName, position: declaration.position, path: [] };
    const value = code`value`;
    switch (declaration.kind) {
      case "message":
        return this.#message(declaration, place);
      case "alias":
        return this.#item(declaration.type, value, undefined, place);
      case "union":
        return declaration.cases.flatMap(({ tag, message }) =>
          when(
            code`${getProperty(value, declaration.discriminator)} === ${literal(tag)}`,
            this.#inside({ type: { kind: "reference", id: message }, value }, place),
          ),
        );
      case "enum":
        return [];
    }
  }

  #message(message: Message, place: Place): Code[] {
    const rules = new RuleSet(message.validation);
    const groups = rules.take<{ fields: string[]; required: boolean }[]>("oneof") ?? [];
    const grouped = new Set(groups.flatMap(({ fields = [] }) => fields));
    this.#noteLeft(rules, place, "");
    for (const { type } of message.extras ?? []) this.#noteHidden(type, place);
    return [
      ...message.fields.flatMap((field) => this.#field(message, field, grouped.has(field.name))),
      ...groups.flatMap(({ fields = [], required }) => this.#group(message, fields, required, place)),
      ...message.oneofs.flatMap(({ name, property, position, validation }) => {
        const own = { name: `${message.fullName}.${name}`, position, path: [property] };
        const ownRules = new RuleSet(validation);
        const isRequired = ownRules.take("required");
        this.#noteLeft(ownRules, own, "");
        return isRequired
          ? issueIf(code`${getProperty(code`value`, property)} === undefined`, own, "required", "is required")
          : [];
      }),
    ];
  }

  /** Fields of which at most one may be set. */
  #group({ fields }: Message, names: string[], isRequired: boolean, place: Place): Code[] {
    const members = fields.filter(({ name }) => names.includes(name));
    if (members.length === 0 || members.length !== names.length) {
      this.#context.notEnforced(place, "oneof", "it must name fields of the message, each once");
      return [];
    }
    const count = code`[${join(
      members.map((field) => this.#isSet(field)),
      ", ",
    )}].filter((item) => item).length`;
    const message = `must have ${isRequired ? "exactly" : "at most"} one of ${members.map(({ property }) => property).join(", ")}`;
    return [issueIf(code`${count} ${isRequired ? code`!==` : code`>`} 1`, place, "message.oneof", message)];
  }

  #isSet(field: Field): Code {
    const { value, isPresent } = access(field);
    return isPresent ?? isNonZero(this.#catalog, heldBy(this.#catalog, field.type, value)) ?? code`true`;
  }

  #field({ fullName }: Message, field: Field, isGrouped: boolean): Code[] {
    const { value, isPresent, path } = access(field);
    const place = { name: `${fullName}.${field.name}`, position: field.position, path };
    const rules = new RuleSet(field.validation);
    if (field.extension) {
      for (const rule of rules.left) this.#context.notEnforced(place, rule, "protovalidate passes over extensions");
      return [];
    }
    const ignore = rules.take("ignore") ?? (isGrouped ? "IGNORE_IF_ZERO_VALUE" : undefined);
    if (ignore === "IGNORE_ALWAYS") return [];
    const isRequired = rules.take("required");
    const checks = this.#value(heldBy(this.#catalog, field.type, value), rules, place);
    const isSet = this.#isSet(field);
    return [
      ...(isRequired
        ? [issueIf(code`!(${isSet})`, { ...place, path: path.slice(0, 1) }, "required", "is required")]
        : []),
      ...when(isPresent || isRequired || ignore === "IGNORE_IF_ZERO_VALUE" ? isSet : undefined, checks),
    ];
  }

  /** An item, a key or a map's value, which is always set. */
  #item(type: Type, value: Code, written: Json | undefined, place: Place): Code[] {
    const rules = new RuleSet(written);
    const ignore = rules.take("ignore");
    if (ignore === "IGNORE_ALWAYS") return [];
    rules.take("required");
    const held = heldBy(this.#catalog, type, value);
    return when(
      ignore === "IGNORE_IF_ZERO_VALUE" ? isNonZero(this.#catalog, held) : undefined,
      this.#value(held, rules, place),
    );
  }

  #value(held: Held, rules: RuleSet, place: Place): Code[] {
    const { type, value } = held;
    if (type.kind === "nullable") {
      return when(code`${value} !== null`, this.#value(heldBy(this.#catalog, type.type, value), rules, place));
    }
    const kind = kindOf(this.#catalog, held, this.#context.constants);
    const own = new RuleSet(kind && rules.take(kind.name));
    const statements = [
      ...(kind?.requirements(own) ?? []).map(({ id, isBroken, message }) =>
        issueIf(isBroken, place, `${kind?.name}.${id}`, message),
      ),
      ...this.#inside(held, place, own),
    ];
    this.#noteLeft(own, place, `${kind?.name}.`);
    this.#noteLeft(rules, place, "", type.kind === "raw" ? "the field is raw" : "it is for another type");
    return statements;
  }

  #inside({ type, value }: Held, place: Place, rules = new RuleSet({})): Code[] {
    const step = local(`${type.kind === "map" ? "key" : "index"}${place.path.length}`, 0);
    const at = (key: Part): Place => ({ ...place, path: [...place.path, key] });
    switch (type.kind) {
      case "reference": {
        const check = this.#context.checkOf(type.id);
        return check ? [code`${report}.enter([${join(place.path, ", ")}], ${check}, ${value});`] : [];
      }
      case "list": {
        const item = local(`item${place.path.length}`, 0);
        const checks = this.#item(type.item, item, rules.take("items"), at(step));
        return checks.length > 0 ? [code`for (const [${step}, ${item}] of ${value}.entries()) {\n${checks}\n}`] : [];
      }
      case "map":
        return this.#entries(type, value, step, rules, at(step));
      case "tuple":
        if (type.rest) this.#noteHidden(type.rest, place);
        return type.items.flatMap((item, index) =>
          when(code`${value}.length > ${index}`, this.#item(item, code`${value}[${index}]`, undefined, at(index))),
        );
      default:
        this.#noteHidden(type, place);
        return [];
    }
  }

  #entries(type: MapType, map: Code, key: Code, rules: RuleSet, place: Place): Code[] {
    const { name } = type.key;
    // In the value, every key is a string.
    const parsed =
      name === "bool" ? code`(${key} === "true")` : name.endsWith("32") ? code`${builtIn("Number")}(${key})` : key;
    const item = local(`item${place.path.length}`, 0);
    const ofKey = this.#item(type.key, parsed, rules.take("keys"), place);
    const ofValue = this.#item(type.value, item, rules.take("values"), place);
    if (ofValue.length > 0)
      return [
        code`for (const ${key} of ${builtIn("Object")}.keys(${map})) {
      const ${item} = ${map}[${key}];
      ${ofKey}
      ${ofValue}
    }`,
      ];
    return ofKey.length > 0 ? [code`for (const ${key} of ${builtIn("Object")}.keys(${map})) {\n${ofKey}\n}`] : [];
  }

  #noteLeft(rules: RuleSet, place: Place, prefix: string, otherwise = "Everwire does not know it for this type"): void {
    for (const name of rules.left) {
      const reason = /^(cel|\[)/.test(name)
        ? "it is written in CEL"
        : name === "pattern"
          ? unsupportedPattern
          : otherwise;
      const items = /^cel/.test(name) ? (rules.peek<(string | { id: string })[]>(name) ?? []) : [];
      const names = items.map((item) => `${name} ${JSON.stringify(typeof item === "string" ? item : (item.id ?? ""))}`);
      for (const rule of names.length > 0 ? names : [prefix + name]) this.#context.notEnforced(place, rule, reason);
    }
  }

  /** For a place where it is not known what a value is. */
  #noteHidden(type: Type, place: Place): void {
    for (const part of typesWithin(type)) {
      if (part.kind !== "reference" || !this.#context.checkOf(part.id)) continue;
      this.#context.notEnforced(place, `set of ${part.id}`, "its value is raw, in an untagged union, or undeclared");
    }
  }
}

const unsupportedPattern = "it is not RE2, or it changes its flags after the start";

/** How a field is reached. `isPresent` is there for one that has presence. */
function access({ oneof, property, presence }: Field): { value: Code; isPresent?: Code; path: Part[] } {
  const holder = getProperty(code`value`, oneof ?? property);
  if (oneof)
    return { value: code`${holder}.value`, isPresent: code`${holder}?.case === ${property}`, path: [oneof, "value"] };
  if (presence === "implicit") return { value: holder, path: [property] };
  return { value: holder, isPresent: code`${holder} !== undefined`, path: [property] };
}

function issueIf(isBroken: Code, { path }: Place, id: string, message: string): Code {
  return code`if (${isBroken}) ${report}.add([${join(path, ", ")}], ${id}, ${message});`;
}

function when(condition: Code | undefined, statements: Code[]): Code[] {
  return condition && statements.length > 0 ? [code`if (${condition}) {\n${statements}\n}`] : statements;
}
