import { getOwn } from "../support/objects.js";
import { areDistinct } from "./distinct.js";
import { brokenRules, type RuleCheck } from "./protovalidate/report.js";

// The checks that Zod lacks. Each gives an argument for `superRefine`, and knows Zod only by its shape.

type Issue = { message: string; path: PropertyKey[] };

interface Schema {
  safeParse(value: unknown): { error?: { issues: Issue[] } | undefined };
}

interface Context {
  issues: unknown[];
  addIssue(issue: Issue & { code: "custom"; params?: Record<string, unknown> }): void;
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
  return areDistinct(items);
}

/** protovalidate's rules. Each issue has the name of its rule in `params`. */
export function refineRules(rules: RuleCheck): Refinement {
  return (value, context) => {
    if (context.issues.length > 0) return;
    for (const { path, message, keyword } of brokenRules(rules, value)) {
      context.addIssue({ code: "custom", path, message, params: { rule: keyword } });
    }
  };
}

/** Has `z.toJSONSchema` describe `standIn` in the place of `schema`, which JSON Schema has no words for. */
export function describedAs<Described extends { _zod: object }>(
  schema: Described,
  standIn: { _zod: object },
): Described {
  const { processJSONSchema } = standIn._zod as { processJSONSchema?: unknown };
  // Zod also describes the schema that a refinement was added to.
  Object.assign(schema._zod, { processJSONSchema, parent: undefined });
  return schema;
}

export function countProperties(value: object): number {
  return Object.entries(value).filter(([name, property]) => name !== "$unknown" && property !== undefined).length;
}
