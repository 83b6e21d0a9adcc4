import { createScanner, findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import { isMap, parseDocument, type ScalarTag, type Tags } from "yaml";

/** What to add to a key map. */
export interface Additions {
  imports: string[];
  keys: Map<string, Map<string, number>>;
}

/** The text with the additions in it. All that was there stays as it was, comments included. */
export function editKeyMap(path: string, text: string, additions: Additions): string {
  return /\.ya?ml$/i.test(path) ? editYaml(text, additions) : editJson(text, additions);
}

function editYaml(text: string, { imports, keys }: Additions): string {
  const document = parseDocument(text, { customTags: keepingNumbers });
  const ensure = (path: string[], empty: object): void => {
    if (!document.hasIn(path)) document.setIn(path, document.createNode(empty));
  };
  for (const path of imports) {
    ensure(["imports"], []);
    document.addIn(["imports"], path);
  }
  for (const [type, members] of keys) {
    ensure(["keys"], {});
    ensure(["keys", type], {});
    const entry = document.getIn(["keys", type]);
    // An alias shares its keys with another type, which must not get the new ones.
    if (!isMap(entry) || entry.anchor) throw new SyntaxError(`the keys of ${type} are shared through an anchor`);
    for (const [member, key] of members) entry.add(document.createPair(member, key));
  }
  return document.toString({ lineWidth: 0 });
}

/** The library would print each number from its double, and so round a 64-bit default or enum value. */
function keepingNumbers(tags: Tags): Tags {
  return tags.map((tag) => {
    if (typeof tag === "string" || !/:(int|float)$/.test(tag.tag)) return tag;
    return { ...(tag as ScalarTag), stringify: ({ source, value }) => source ?? String(value) } satisfies ScalarTag;
  });
}

function editJson(original: string, { imports, keys }: Additions): string {
  const unit = /^[ \t]+(?=")/m.exec(original)?.[0] ?? "  ";
  let text = original;
  const nodeAt = (path: string[]): Node | undefined =>
    findNodeAtLocation(parseTree(text, [], { allowTrailingComma: true }) as Node, path);
  const append = (path: string[], entries: string[]): void => {
    text = appended(text, nodeAt(path) as Node, entries, unit);
  };
  const ensure = (path: string[], empty: string): void => {
    if (!nodeAt(path)) append(path.slice(0, -1), [`${JSON.stringify(path.at(-1))}: ${empty}`]);
  };
  if (imports.length > 0) {
    const written = imports.map((path) => JSON.stringify(path));
    if (nodeAt(["imports"])) append(["imports"], written);
    else ensure(["imports"], `[${written.join(", ")}]`);
  }
  ensure(["keys"], "{}");
  const known = new Set(nodeAt(["keys"])?.children?.map(({ children }) => children?.[0]?.value));
  const linesOf = (members: Map<string, number>): string[] =>
    [...members].map(([member, key]) => `${JSON.stringify(member)}: ${key}`);
  const added: string[] = [];
  for (const [type, members] of keys) {
    if (known.has(type)) append(["keys", type], linesOf(members));
    else added.push(`${JSON.stringify(type)}: {\n${unit}${linesOf(members).join(`,\n${unit}`)}\n}`);
  }
  if (added.length > 0) append(["keys"], added);
  return text;
}

/** Adds entries at the end of an object or array, after the comment that its last line may have. */
function appended(text: string, { offset, length, children = [] }: Node, entries: string[], unit: string): string {
  const close = offset + length - 1;
  const last = children.at(-1);
  const lastEnd = last ? last.offset + last.length : offset + 1;
  const scanner = createScanner(text.slice(lastEnd, close), true);
  scanner.scan();
  const hasTrailingComma = text[lastEnd + scanner.getTokenOffset()] === ",";
  const [before, after] = hasTrailingComma ? ["", ","] : [last ? "," : "", ""];
  const head = text.slice(0, lastEnd) + before + text.slice(lastEnd, close).trimEnd();
  const staysOnOneLine = last && !`${text.slice(offset, close)}${entries}`.includes("\n");
  if (staysOnOneLine)
    return `${head} ${entries.join(", ")}${after}${text[close] === "}" ? " " : ""}${text.slice(close)}`;
  const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
  const lines = `\n${entries.join(",\n")}`.replaceAll("\n", `\n${margin}${unit}`);
  return `${head}${lines}${after}\n${margin}${text.slice(close)}`;
}
