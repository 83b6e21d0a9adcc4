import { type Json, pascalCase } from "../../../codegen/model/index.js";
import { remember } from "../../maps.js";
import type { JsonSchema } from "./describe.js";

/** Moves each object that a schema has more than once to `$defs`. `taken` has the names that are not free. */
export function withDefinitions(root: JsonSchema, taken: Set<string>): JsonSchema {
  const uses = new Map<string, number>();
  const names = new Map<string, string>();
  const definitions: [string, Json][] = [];

  function count(schema: JsonSchema): JsonSchema {
    const key = keyOf(schema);
    if (key) uses.set(key, (uses.get(key) ?? 0) + 1);
    // What a repeated object holds is written once.
    return key && uses.get(key) !== 1 ? schema : mapInner(schema, "", count);
  }

  function share(schema: JsonSchema, hint: string): JsonSchema {
    const key = keyOf(schema);
    if (!key || uses.get(key) === 1) return mapInner(schema, hint, share);
    const name = remember(names, key, () => {
      const free = freeName(pascalCase(hint).replace(/^(?![A-Z])/, "Part"), taken);
      definitions.push([free, mapInner(schema, hint, share)]);
      return free;
    });
    return { $ref: `#/$defs/${name}` };
  }

  count(root);
  const shared = mapInner(root, "", share);
  return definitions.length > 0 ? { ...shared, $defs: Object.fromEntries(definitions) } : shared;
}

/** `wanted`, or with a number if it is taken in any case. It is taken from then on. */
export function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wanted}${count}`;
  taken.add(name.toLowerCase());
  return name;
}

function keyOf(schema: JsonSchema): string | undefined {
  return Object.keys(schema.properties ?? {}).length > 1 || schema.oneOf ? JSON.stringify(schema) : undefined;
}

function mapInner(
  schema: JsonSchema,
  hint: string,
  change: (inner: JsonSchema, hint: string) => JsonSchema,
): JsonSchema {
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (keyword === "items" || keyword === "additionalProperties")
      return [keyword, change(value as JsonSchema, `${hint} item`)];
    if (keyword === "anyOf" || keyword === "oneOf")
      return [keyword, (value as JsonSchema[]).map((each) => mapInner(each, hint, change))];
    if (keyword !== "properties") return [keyword, value];
    return [
      keyword,
      Object.fromEntries(
        Object.entries(value as JsonSchema).map(([name, each]) => [name, change(each as JsonSchema, name)]),
      ),
    ];
  });
  return Object.fromEntries(entries);
}
