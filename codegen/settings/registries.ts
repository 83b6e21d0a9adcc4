import type { Config } from "../config/index.js";
import { capitalize, type Diagnostics, hasCodec, isIdentifier, type Schema, words } from "../model/index.js";
import { nameMatcher, suggestName } from "./names.js";

/** The ids of the types in each named registry, by the name that it is exported as. */
export function resolveRegistries(schema: Schema, config: Config, diagnostics: Diagnostics): Map<string, Set<string>> {
  const candidates = schema.declarations.filter(hasCodec);
  const registries = new Map<string, Set<string>>();

  function matching(patterns: string[], path: string[]): Set<string> {
    const ids = patterns.flatMap((pattern, index) => {
      const matches = nameMatcher(pattern);
      const found = candidates.filter(({ id, fullName }) => matches(fullName) || matches(id));
      if (found.length === 0 && !config.skipUnmatched) {
        const names = candidates.map(({ fullName }) => fullName);
        diagnostics.error(
          config.positionOf?.([...path, index]),
          `No type matches ${JSON.stringify(pattern)}.`,
          suggestName(pattern, names) ?? "Use a full name, with its package, or a glob.",
        );
      }
      return found.map(({ id }) => id);
    });
    return new Set(ids);
  }

  for (const [name, { include = ["*"], exclude = [] }] of Object.entries(config.registries ?? {})) {
    const path = ["registries", name];
    const [first = "", ...rest] = words(name);
    const exported = `${first.toLowerCase()}${rest.map(capitalize).join("")}Types`;
    if (exported === "Types" || !isIdentifier(exported) || registries.has(exported)) {
      diagnostics.error(
        config.positionOf?.(path),
        `The registry ${JSON.stringify(name)} cannot be exported as ${exported}.`,
        "Give it a name that starts with a letter, and that differs from the others in more than punctuation.",
      );
    }
    const ids = matching(include, [...path, "include"]);
    for (const id of matching(exclude, [...path, "exclude"])) ids.delete(id);
    registries.set(exported, ids);
  }
  return registries;
}
