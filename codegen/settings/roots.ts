import type { Config } from "../config/index.js";
import { Catalog, type Diagnostics, type Schema } from "../model/index.js";
import { nameMatcher, suggestName } from "./names.js";

/** The ids of the types that `roots` names, directly or as those of a service's methods or of an operation. */
export function resolveRoots(schema: Schema, config: Config, diagnostics: Diagnostics): string[] {
  const { declarations, services, operations = [] } = schema;
  const catalog = new Catalog(schema);
  return (config.roots ?? []).flatMap((pattern, index) => {
    const matches = nameMatcher(pattern);
    const types = declarations.filter(({ id, fullName }) => matches(fullName) || matches(id));
    const named = services.filter(({ name, fullName }) => matches(fullName) || name === pattern);
    const called = operations.filter(({ name }) => name === pattern);
    const ids = [
      ...called.flatMap(({ bodies }) => bodies.map(({ type }) => type)),
      ...(types.length > 0 ? types : catalog.find(pattern)).map(({ id }) => id),
      ...named.flatMap(({ methods }) => methods.flatMap(({ input, output }) => [input, output])),
    ];
    if (ids.length + named.length + called.length === 0) {
      const names = [...declarations, ...services].flatMap(({ fullName, name }) => [fullName, name]);
      const message = `No type or service matches the root ${JSON.stringify(pattern)}.`;
      diagnostics.error(config.positionOf?.(["roots", index]), message, suggestName(pattern, names));
    }
    return ids;
  });
}
