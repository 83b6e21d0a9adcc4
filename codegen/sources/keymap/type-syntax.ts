import {
  scalarNames as allScalars,
  type Declaration,
  isInteger,
  isStringEnum,
  reference,
  type ScalarName,
  type ScalarType,
  scalar,
  type Type,
} from "../../model/index.js";
import type { Place } from "./place.js";

/** Those that mean something only in a `.proto` file or a JSON Schema. A key map has every other scalar. */
const foreignScalars: ScalarName[] = [
  "sint32",
  "sint64",
  "fixed32",
  "fixed64",
  "sfixed32",
  "sfixed64",
  "integer",
  "number",
];

const scalarNames: string[] = allScalars.filter((name) => !foreignScalars.includes(name));

export const builtInNames = [...scalarNames, "any", "map"];

/** Far more than a person writes, and few enough for everything that recurses over a type. */
const maxTokens = 200;

/**
 * Parses `name`, `T?`, `T[]` and `map<K, V>`. A `?` always gives a nullable type here; on a whole field it means
 * optional, which the caller sees to. `resolve` reports the names that it does not know.
 */
export function parseType(
  text: string,
  place: Place,
  resolve: (name: string) => Declaration | undefined,
): Type | undefined {
  const tokens = text.match(/[\w./-]+#[\w$]+|[\w.]+|\S/gu) ?? [];
  const declarations = new Map<string, Declaration>();
  let next = 0;
  let isMalformed = false;

  function accept(token: string): boolean {
    if (tokens[next] !== token) return false;
    next++;
    return true;
  }

  function expect(token: string): void {
    if (!accept(token)) malformed(JSON.stringify(token));
  }

  function malformed(expected: string): undefined {
    if (isMalformed) return;
    isMalformed = true;
    const found = next < tokens.length ? JSON.stringify(tokens[next]) : "the end";
    place.valueError(
      `${JSON.stringify(text)} is not a type: expected ${expected}, found ${found}.`,
      'Types look like "int32", "string?", "Item[]" and "map<string, Item>".',
    );
  }

  function withSuffixes(): Type | undefined {
    let type = named();
    for (;;) {
      if (accept("?")) type = type && { kind: "nullable", type };
      if (!accept("[")) return type;
      expect("]");
      type = type && { kind: "list", item: type };
    }
  }

  function named(): Type | undefined {
    const name = tokens[next];
    if (isMalformed || !name || !/^[\w.]/.test(name)) return malformed("a name");
    next++;
    if (name === "map") return map();
    if (name === "any") return { kind: "any" };
    if (scalarNames.includes(name)) return scalar(name as ScalarName);
    const declaration = resolve(name);
    if (declaration) declarations.set(declaration.id, declaration);
    return declaration && reference(declaration.id);
  }

  function map(): Type | undefined {
    expect("<");
    const written = withSuffixes();
    const key = written?.kind === "reference" ? (scalarOfEnum(declarations.get(written.id)) ?? written) : written;
    expect(",");
    const value = withSuffixes();
    expect(">");
    if (!key || !value || isMalformed) return undefined;
    if (key.kind === "scalar" && (isInteger(key.name) || ["bool", "string", "uuid"].includes(key.name))) {
      return { kind: "map", key, value };
    }
    const remedy = 'Take a decimal as a string. For any other key, use "any" with the setting "raw".';
    return place.valueError("The keys of a map must be integers, enums, bool, string or uuid.", remedy);
  }

  if (tokens.length > maxTokens) return place.valueError("This type is too long.", "Move a part of it to a message.");
  const type = withSuffixes();
  if (next < tokens.length) malformed("the end");
  return isMalformed ? undefined : type;
}

/** What the values of an enum are, if it is one. */
export function scalarOfEnum(declaration: Declaration | undefined): ScalarType | undefined {
  if (declaration?.kind === "enum") return scalar(isStringEnum(declaration) ? "string" : "int32");
  return declaration?.kind === "alias" && declaration.constants ? (declaration.type as ScalarType) : undefined;
}
