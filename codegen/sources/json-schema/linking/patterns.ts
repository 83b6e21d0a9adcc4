import { compilePattern } from "../../../model/index.js";

/** A pattern as ECMAScript writes it, or why it cannot be. */
export type Translation = { pattern: string; caveat?: string } | { obstacle: string };

const escapeToken = String.raw`\\(?:[pPux]\{[^}]*\}|k<\w+>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|[^])`;
const groupToken = String.raw`\(\?(?:#[^)]*\)|P=\w+\)|P?<\w+>|<?[=!]|[a-zA-Z-]*[:)])`;
const tokens = new RegExp(String.raw`${escapeToken}|\[(?:\\[^]|[^\]])*\]|${groupToken}|\{\d*,?\d*\}|[^]`, "gu");
const escapes = new RegExp(escapeToken, "gu");

/**
 * Python, .NET, Java and Go put their own patterns in the schemas that they export. ECMAScript refuses some of those
 * and, worse, takes others to mean something else, as `\Z` for the letter.
 */
export function translatePattern(written: string): Translation {
  if (compiles(written, "u") && !/\(\?[a-z-]+:/.test(written)) return { pattern: written };
  const parts: string[] = written.match(tokens) ?? [];
  // Elsewhere a class may hold another, or start with "]". ECMAScript ends it early, and leaves a "]" over.
  const endsEarly = (part: string): boolean => /^\[(\^?\]$|.*\[)/s.test(part.replace(escapes, "_"));
  const foreign = parts.find((part) => isForeign(part) || (endsEarly(part) && parts.includes("]")));
  if (foreign) return { obstacle: `ECMAScript has nothing like ${foreign}` };
  const translated = rewrite(parts);
  if ("obstacle" in translated) return translated;
  const { pattern } = translated;
  const needsUnicode = pattern.match(escapes)?.some((one) => /^\\[pPu]\{/.test(one));
  const strict = needsUnicode ? withoutNeedlessEscapes(pattern) : pattern;
  if (!compiles(strict, "u") && (needsUnicode || !compiles(strict, ""))) {
    return { obstacle: "it is not an ECMAScript regular expression" };
  }
  return { ...translated, pattern: strict };
}

function compiles(pattern: string, flags: string): boolean {
  try {
    return Boolean(new RegExp(pattern, flags));
  } catch {
    return false;
  }
}

/** Whether ECMAScript would take a token for plain characters, where other engines do not. */
function isForeign(token: string): boolean {
  if (/^\{,\d+\}$/.test(token)) return true;
  const isClass = token.startsWith("[");
  const isKnown = (one: string): boolean =>
    /^\\([^A-Za-z]|[bBdDsSwWfnrtv]$|[pPu]\{|[kuc].|x[^{])/.test(one) || (!isClass && /^\\[AzZ]$/.test(one));
  return !(token.match(escapes) ?? []).every(isKnown);
}

function rewrite(written: string[]): Translation {
  /** The inline flags of each open group. */
  const flags = [""];
  let pattern = "";
  for (const token of written) {
    const outer = flags.at(-1) ?? "";
    const [, on, off = "", end] = /^\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])$/.exec(token) ?? [];
    if (on !== undefined) {
      if (/[^imsu]/.test(on)) return { obstacle: `ECMAScript has nothing like ${token}` };
      if (end === ")") flags.pop();
      else pattern += "(?:";
      flags.push([...outer, ...on].filter((flag) => !off.includes(flag)).join(""));
    } else if (/^(\\[1-9k]|\(\?P=)/.test(token) && outer.includes("i")) {
      return { obstacle: "it refers back to a group without regard to case" };
    } else {
      if (token === ")") flags.pop();
      else if (token.startsWith("(") && !token.endsWith(")")) flags.push(outer);
      pattern += rewriteToken(token, outer);
    }
  }
  const caveat = String.raw`\Z is read as the very end, as in Python. In .NET and Java, a line break may follow it`;
  return { pattern, ...(written.includes(String.raw`\Z`) && { caveat }) };
}

function rewriteToken(token: string, flags: string): string {
  if (token === String.raw`\A`) return "^";
  if (/^\\[zZ]$/.test(token)) return "$";
  if (token.startsWith("("))
    return token
      .replace(/^\(\?#.*/s, "")
      .replace(/^\(\?P=(\w+)\)/, "\\k<$1>")
      .replace("?P<", "?<");
  if (token === "." && flags.includes("s")) return String.raw`[\s\S]`;
  if (token === "^" && flags.includes("m")) return String.raw`(?<![^\n])`;
  if (token === "$" && flags.includes("m")) return String.raw`(?![^\n])`;
  return flags.includes("i") && /^(\p{L}|\[|\\[pPux])/u.test(token) ? ignoringCase(token) : token;
}

/** A pattern has no flags of its own, so each letter or class takes in the other case. */
function ignoringCase(token: string): string {
  const source = withoutNeedlessEscapes(token);
  if (!compiles(source, "")) return token;
  const exact = compilePattern(source);
  const loose = new RegExp(source, `i${exact.flags}`);
  const differing = casedLetters().filter((letter) => exact.test(letter) !== loose.test(letter));
  if (differing.length === 0) return token;
  return token.startsWith("[^") ? `(?:(?![${differing.join("")}])${token})` : `(?:${token}|[${differing.join("")}])`;
}

let cased: string[] | undefined;

/** Without the Kelvin sign and its like, on which engines disagree. */
function casedLetters(): string[] {
  cased ??= Array.from({ length: 0xd800 }, (_, code) => String.fromCharCode(code)).filter(
    (letter) => letter.toLowerCase() !== letter.toUpperCase() && !"\u017f\u212a".includes(letter),
  );
  return cased;
}

/** `\p{L}` needs the `u` flag, which refuses escapes such as `\_`. */
function withoutNeedlessEscapes(pattern: string): string {
  return pattern.replace(escapes, (one) =>
    /^\\[ !"#%&',:;<=>@_`~-]$/.test(one) ? `\\x${one.charCodeAt(1).toString(16)}` : one,
  );
}
