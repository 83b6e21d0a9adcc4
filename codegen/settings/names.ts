import type { Declaration } from "../model/index.js";
import { nearestName } from "../sources/document/index.js";

export function isGlob(pattern: string): boolean {
  return /[*?{]/.test(pattern);
}

/** In a glob over names, `*` is any run of characters, dots included; `?` is any one; and `{a,b}` is a choice. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  if (!isGlob(pattern)) return (name) => name === pattern;
  const expression = new RegExp(`^${expressionOf(pattern)}$`, "s");
  return (name) => name === pattern || expression.test(name);
}

function expressionOf(pattern: string): string {
  return pattern.replace(/\{([^{}]*)\}|\*+|[\\^$.+?()[\]{}|]/g, (token, choices: string | undefined) => {
    if (choices !== undefined) return `(?:${choices.split(",").map(expressionOf).join("|")})`;
    if (token === "?") return ".";
    return token.startsWith("*") ? ".*" : `\\${token}`;
  });
}

/** A remedy for a full name or glob that matches none of `names`. It also spots a missing package. */
export function suggestName(pattern: string, names: string[]): string | undefined {
  const qualified = names.find((name) => name.endsWith(`.${pattern}`));
  if (qualified !== undefined) return `Did you mean ${JSON.stringify(qualified)}?`;
  const spelled = pattern.replaceAll("*", "");
  const depth = spelled.split(".").length;
  const byTail = new Map(names.map((name) => [name.split(".").slice(-depth).join("."), name]));
  const nearest = nearestName(spelled, names) ?? byTail.get(nearestName(spelled, byTail.keys()) ?? "");
  return nearest === undefined ? undefined : `Did you mean ${JSON.stringify(nearest)}?`;
}

/** JSON Schema fixes a type's JSON exactly, where the other languages leave it to a mapping. */
export function isFromJsonSchema({ id, fullName }: Declaration): boolean {
  return id !== fullName;
}

/** What a config may call the type of which this is the request or response form. */
export function originalNames({ formOf }: Declaration): string[] {
  return formOf === undefined ? [] : [formOf.slice(formOf.indexOf("#") + 1), formOf];
}

/** What a config may put before the name of a member. */
export function ownerNames(declaration: Declaration): string[] {
  return [...new Set([declaration.fullName, declaration.id, ...originalNames(declaration)])];
}
