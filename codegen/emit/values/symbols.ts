import type { Declaration, Described } from "../../model/index.js";
import { type Code, docComment, generated, generatedType, runtime } from "../code/index.js";

/** A type that "everwire" exports. */
export const publicType: typeof runtime.public.type = runtime.public.type;

/** A helper that "everwire/runtime" exports. */
export const support: typeof runtime.support = runtime.support;

export function declaredType({ module, name }: Declaration): Code {
  return generatedType(module, name);
}

export function createFunction({ module, name }: Declaration): Code {
  return generated(module, `create${name}`);
}

export function commentOn({ description, deprecated }: Described): Code | undefined {
  return docComment(description, deprecated);
}
