const reservedWords = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof var void while with yield undefined globalThis NaN Infinity`.split(
    /\s+/,
  ),
);

const typeKeywords = new Set(
  `any as asserts bigint boolean infer intrinsic keyof never number object readonly string symbol type unique
  unknown`.split(/\s+/),
);

export function isReservedWord(name: string): boolean {
  return reservedWords.has(name);
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/**
 * The identifier for a type nested as `segments`, each made of letters, digits and underscores: `Order.Item` is
 * `Order_Item`. No two names share one, so adding a type never renames another. That is why a type that is itself
 * called `Order_Item` is always `Order$Item`.
 */
export function typeIdentifier(segments: string[]): string {
  const name = segments
    .map((segment, index) => (index > 0 && !/^[A-Z]/.test(segment) ? "$" : "") + segment.replace(/_(?=[A-Z])/g, "$"))
    .join("_");
  return reservedWords.has(name) || typeKeywords.has(name) || /^create[A-Z]/.test(name) ? `${name}$` : name;
}

/** The ASCII words of a name in any style: `orderID`, `order_id` and `order-id` all have two. */
export function words(name: string): string[] {
  const unaccented = name.normalize("NFKD").replace(/\p{M}/gu, "");
  return unaccented.match(/[A-Z]+\d*(?![a-z])|[A-Z]?[a-z\d]+/g) ?? [];
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function pascalCase(name: string): string {
  return words(name).map(capitalize).join("");
}

/** The output path for a schema file's path below its root: `shop/order.keymap.json` gives `shop/order`. */
export function modulePath(path: string): string {
  // An import's path is read as a URL, where these characters mean something else.
  const stem = path.replace(/(\.(keymap|schema))?\.(proto|jsonc?|ya?ml)$/i, "").replace(/[#?%\\]/g, "_");
  // These names are taken by the files that cover the whole schema set.
  return /^(registry|contracts|views)$/i.test(stem) ? `${stem}_` : stem;
}
