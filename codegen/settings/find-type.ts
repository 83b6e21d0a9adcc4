import { type Catalog, type Declaration, type Diagnostics, hasCodec, type Position } from "../model/index.js";
import { suggestName } from "./names.js";

/** The one type with a codec that a user means by `name`. */
export function findType(
  catalog: Catalog,
  name: string,
  position: Position | undefined,
  diagnostics: Diagnostics,
): Declaration | undefined {
  const [found, ...others] = catalog.find(name);
  const quoted = JSON.stringify(name);
  if (!found) {
    const names = catalog.schema.declarations.flatMap((declaration) => [declaration.fullName, declaration.name]);
    diagnostics.error(position, `No type is named ${quoted}.`, suggestName(name, names));
  } else if (others.length > 0) {
    const ids = [found, ...others].map(({ id }) => JSON.stringify(id));
    diagnostics.error(position, `Several types are named ${quoted}.`, `Use one of ${ids.join(", ")}.`);
  } else if (!hasCodec(found)) {
    diagnostics.error(position, `${quoted} is an enum, which has no codec.`, "Name a message that holds it.");
  } else {
    return found;
  }
  return undefined;
}
