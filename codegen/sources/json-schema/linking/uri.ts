/** A reference made absolute, as its resource and its decoded fragment. */
export function resolveUri(reference: string, base: string): [resource: string, fragment: string] | undefined {
  const [address = "", ...fragment] = reference.split("#");
  if (address !== "" && !URL.canParse(address, base)) return undefined;
  return [address === "" ? base : new URL(address, base).href, decode(fragment.join("#"))];
}

export function fileUri(path: string): string {
  return new URL(path.replace(/[%#?:]/g, encodeURIComponent), "file:///").href;
}

/** The file that a relative reference names. */
export function relativePath(reference: string): string | undefined {
  return URL.canParse(reference) ? undefined : decode(reference.replace(/#.*/s, ""));
}

/** A stray `%` stays as it is, since people write names into references without encoding them. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
