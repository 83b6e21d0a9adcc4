import type { Declaration, Described } from "../../model/index.js";
import { type Code, docComment, generated, generatedType, imported, importedType } from "../code/index.js";

/** A type that "everwire" exports. */
export function publicType(name: string): Code {
  return importedType("everwire", name);
}

/** A helper that "everwire/runtime" exports. */
export function support(name: string): Code {
  return imported("everwire/runtime", name);
}

export function declaredType({ module, name }: Declaration): Code {
  return generatedType(module, name);
}

export function createFunction({ module, name }: Declaration): Code {
  return generated(module, `create${name}`);
}

export function commentOn({ description, deprecated }: Described): Code | undefined {
  return docComment(description, deprecated);
}
