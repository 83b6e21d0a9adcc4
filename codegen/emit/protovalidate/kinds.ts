import {
  type Catalog,
  type Enum,
  is64Bit,
  type Message,
  type ScalarName,
  type Type,
  zeroMember,
} from "../../model/index.js";
import { builtIn, type Code, call, code, join, literal, member, runtime, userExport } from "../code/index.js";
import type { Constants } from "../validate/constants.js";
import { jsonLiteral } from "../validate/constants.js";
import { comparable, durationRequirements, numberRequirements, timestampRequirements } from "./ordered.js";
import { equality, membership, type Requirement, type RuleSet, sizes } from "./requirement.js";
import { bytesRequirements, stringRequirements, strings } from "./text.js";

/** A value as it travels, and its type. */
export interface Held {
  type: Type;
  value: Code;
}

/** Rules speak of a value as it travels, so converters are undone. */
export function heldBy(catalog: Catalog, declared: Type, value: Code): Held {
  const type = catalog.resolve(declared);
  if (type.kind !== "converted") return { type, value };
  return heldBy(catalog, type.wire, code`${userExport(type.converter)}.write(${value})`);
}

/** The rules of a wrapper are those of the value in it. */
function unwrapped(catalog: Catalog, held: Held): Held {
  const message = catalog.declarationOf(held.type);
  const field = message?.kind === "message" && message.wellKnown === "wrapper" ? message.fields[0] : undefined;
  return field ? heldBy(catalog, field.type, member(held.value, field.property)) : held;
}

/** The condition under which a value is not its type's zero. A message has none. */
export function isNonZero(catalog: Catalog, { type, value }: Held): Code | undefined {
  const declaration = catalog.declarationOf(type);
  if (declaration?.kind === "enum") return code`${value} !== ${zeroMember(declaration)?.value}`;
  if (type.kind === "map") return code`${builtIn("Object")}.keys(${value}).length > 0`;
  if (type.kind === "list") return code`${value}.length > 0`;
  if (type.kind !== "scalar" || type.name === "timestamp") return undefined;
  if (type.name === "string" || type.name === "bytes") return code`${value}.length > 0`;
  return type.name === "bool" ? value : code`${comparable(type.name, value)} !== ${is64Bit(type.name) ? 0n : 0}`;
}

/** The rules that fit a value: their name among a field's rules, and what they ask of it. */
export interface Kind {
  name: string;
  requirements(rules: RuleSet): Requirement[];
}

export function kindOf(catalog: Catalog, held: Held, constants: Constants): Kind | undefined {
  const { type, value } = unwrapped(catalog, held);
  if (type.kind === "scalar") {
    return { name: type.name, requirements: (rules) => scalarRequirements(rules, type.name, value, constants) };
  }
  if (type.kind === "list") {
    return { name: "repeated", requirements: (rules) => listRequirements(rules, catalog, type.item, value) };
  }
  if (type.kind === "map") {
    const size = code`${builtIn("Object")}.keys(${value}).length`;
    return { name: "map", requirements: (rules) => sizes(rules, size, "entry", [undefined, "min_pairs", "max_pairs"]) };
  }
  const declaration = catalog.declarationOf(type);
  if (declaration?.kind === "enum")
    return { name: "enum", requirements: (rules) => enumRequirements(rules, declaration, value) };
  return declaration?.kind === "message" ? wellKnownKind(declaration, value) : undefined;
}

function scalarRequirements(rules: RuleSet, name: ScalarName, value: Code, constants: Constants): Requirement[] {
  if (name === "string") return stringRequirements(rules, value, constants);
  if (name === "bytes") return bytesRequirements(rules, value, constants);
  if (name === "timestamp") return timestampRequirements(rules, value);
  return name === "bool"
    ? equality(rules, value, { inCode: jsonLiteral, inText: String })
    : numberRequirements(rules, name, value);
}

function enumRequirements(rules: RuleSet, { values }: Enum, value: Code): Requirement[] {
  // The type's own check refuses every value that is not declared.
  rules.take("defined_only");
  const inText = (number: unknown): string =>
    values.find((declared) => declared.value === number)?.name ?? String(number);
  const spelling = { inCode: jsonLiteral, inText };
  return [...equality(rules, value, spelling), ...membership(rules, value, spelling)];
}

function listRequirements(rules: RuleSet, catalog: Catalog, itemType: Type, list: Code): Requirement[] {
  const counts = sizes(rules, code`${list}.length`, "item", [undefined, "min_items", "max_items"]);
  const { type, value } = unwrapped(catalog, heldBy(catalog, itemType, code`item`));
  const name = type.kind === "scalar" ? type.name : catalog.declarationOf(type)?.kind === "enum" ? "int32" : undefined;
  if (rules.peek("unique") && (name === undefined || name === "timestamp")) return counts;
  const key = name === "bytes" ? call(runtime.validate("byteText"), value) : comparable(name ?? "bool", value);
  const keys = code`${list}.map((item: ${runtime.validate.type("Unchecked")}) => ${key})`;
  const isBroken = code`!${runtime.validate("hasNoRepeats")}(${keys})`;
  return [...counts, ...rules.requireIf("unique", isBroken, "must not have the same item twice")];
}

function wellKnownKind({ wellKnown, fields: [first] }: Message, value: Code): Kind | undefined {
  const part = member(value, first?.property ?? "");
  if (wellKnown === "duration")
    return { name: "duration", requirements: (rules) => durationRequirements(rules, value) };
  if (wellKnown === "any") return { name: "any", requirements: (rules) => membership(rules, part, strings) };
  return wellKnown === "fieldMask"
    ? { name: "field_mask", requirements: (rules) => maskRequirements(rules, part) }
    : undefined;
}

function maskRequirements(rules: RuleSet, paths: Code): Requirement[] {
  const isBelow = (roots: string[]): Code =>
    code`(item: string) => ${runtime.validate("isBelowAny")}(item, [${join(roots.map(literal), ", ")}])`;
  return [
    ...rules.require<{ paths: string[] }>("const", ({ paths: wanted = [] }) => [
      code`${builtIn("JSON")}.stringify(${paths}) !== ${JSON.stringify(wanted)}`,
      `must have just the paths ${JSON.stringify(wanted)}`,
    ]),
    ...rules.require<string[]>("in", (roots) => [
      code`!${paths}.every(${isBelow(roots)})`,
      `must have only paths in ${roots.join(", ")}`,
    ]),
    ...rules.require<string[]>("not_in", (roots) => [
      code`${paths}.some(${isBelow(roots)})`,
      `must have no path in ${roots.join(", ")}`,
    ]),
  ];
}
