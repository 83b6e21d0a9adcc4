import { equalsData } from "../data/data.js";
import { getOwn } from "./objects.js";

// The checks that Zod lacks. Each gives an argument for `superRefine`, and knows Zod only by its shape.

type Issue = { message: string; path: PropertyKey[] };

interface Schema {
  safeParse(value: unknown): { error?: { issues: Issue[] } | undefined };
}

interface Context {
  addIssue(issue: Issue & { code: "custom" }): void;
}

type Refinement = (value: unknown, context: Context) => void;

function check(schema: Schema, value: unknown, context: Context, ...steps: string[]): void {
  for (const issue of schema.safeParse(value).error?.issues ?? []) {
    context.addIssue({ code: "custom", ...issue, path: [...steps, ...issue.path] });
  }
}

/** An application's value is valid if what its converter makes of it is. */
export function refineConverted(write: (app: never) => unknown, wire: Schema): Refinement {
  return (value, context) => {
    let written: unknown;
    try {
      written = write(value as never);
    } catch (error) {
      return context.addIssue({
        code: "custom",
        message: error instanceof Error ? error.message : `${error}`,
        path: [],
      });
    }
    check(wire, written, context);
  };
}

/** For what Zod's objects cannot describe: names such as `constructor`, and properties that are typed by a pattern. */
export function refineProperties(declared: Record<string, Schema>, extras: [RegExp, Schema][] = []): Refinement {
  return (value, context) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      return context.addIssue({ code: "custom", message: "Invalid input: expected object", path: [] });
    }
    const properties = value as Record<string, unknown>;
    for (const [name, schema] of Object.entries(declared)) check(schema, getOwn(properties, name), context, name);
    for (const [name, property] of Object.entries(properties)) {
      const schema = !Object.hasOwn(declared, name) && extras.find(([pattern]) => pattern.test(name))?.[1];
      if (schema) check(schema, property, context, name);
    }
  };
}

export function hasUniqueItems(items: readonly unknown[]): boolean {
  if (items.every((item) => typeof item !== "object")) return new Set(items).size === items.length;
  return items.every((item, index) => items.findIndex((other) => equalsData(item, other)) === index);
}

export function countProperties(value: object): number {
  return Object.entries(value).filter(([name, property]) => name !== "$unknown" && property !== undefined).length;
}
