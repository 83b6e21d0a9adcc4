import { isInteger, type ScalarName, scalar, type Type } from "../../model/index.js";
import type { Place } from "./place.js";

const scalarNames = `bool int8 int16 int32 int64 uint8 uint16 uint32 uint64 float double string bytes uuid decimal
  timestamp datetimeoffset duration`.split(/\s+/);

export const builtInNames = [...scalarNames, "any", "map"];

/** Far more than a person writes, and few enough for everything that recurses over a type. */
const maxTokens = 200;

/**
 * Parses `name`, `T?`, `T[]` and `map<K, V>`. A `?` always gives a nullable type here; on a whole field it means
 * optional, which the caller sees to. `resolve` reports the names that it does not know.
 */
export function parseType(text: string, place: Place, resolve: (name: string) => Type | undefined): Type | undefined {
  const tokens = text.match(/[\w./-]+#[\w$]+|[\w.]+|\S/gu) ?? [];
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
    return scalarNames.includes(name) ? scalar(name as ScalarName) : resolve(name);
  }

  function map(): Type | undefined {
    expect("<");
    const key = withSuffixes();
    expect(",");
    const value = withSuffixes();
    expect(">");
    if (!key || !value || isMalformed) return undefined;
    if (key.kind === "scalar" && (isInteger(key.name) || ["bool", "string", "uuid"].includes(key.name))) {
      return { kind: "map", key, value };
    }
    const remedy = "For an enum use int32; for anything else, a list of messages.";
    return place.valueError("The keys of a map must be integers, bool, string or uuid.", remedy);
  }

  if (tokens.length > maxTokens) return place.valueError("This type is too long.", "Move a part of it to a message.");
  const type = withSuffixes();
  if (next < tokens.length) malformed("the end");
  return isMalformed ? undefined : type;
}
