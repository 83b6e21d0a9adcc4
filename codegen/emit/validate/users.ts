import { type Declaration, referencesOf } from "../../model/index.js";

/** The ids of the declarations that `isSeed` picks, and of those that hold one of them at any depth. */
export function withUsers(declarations: Declaration[], isSeed: (declaration: Declaration) => boolean): Set<string> {
  const found = new Set(declarations.filter(isSeed).map(({ id }) => id));
  for (let before = 0; found.size > before; ) {
    before = found.size;
    for (const user of declarations) if (referencesOf(user).some((id) => found.has(id))) found.add(user.id);
  }
  return found;
}
