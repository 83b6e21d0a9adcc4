/** A top-level statement of generated code that other files, or its types, can see. */
export interface Statement {
  kind: "import" | "type" | "function" | "const";
  /** Where its doc comment starts, or else where it does. */
  commentStart: number;
  start: number;
  /** Where it ends or, for a function or constant, where its body or its `=` starts. */
  end: number;
}

export interface Token {
  text: string;
  index: number;
  /** How many brackets of any kind are open around it. */
  depth: number;
}

const statementStart =
  /^(?:(?:export )?(interface|type) |(import) |export (?:async )?(function|const)\b|export [{*])/gm;

/** After these a brace opens an object type, and not a function's body. */
const typeLeaders = new Set([":", "|", "&", "=>", "?", "is"]);

/** Relies on the printer's layout: only top-level statements start a line, and no literal spans two. */
export function findStatements(source: string): Statement[] {
  return Array.from(source.matchAll(statementStart), ({ 1: type, 3: value, index: start }) => {
    const kind = type ? "type" : ((value as Statement["kind"] | undefined) ?? "import");
    const commentStart = source.endsWith("*/\n", start) ? source.lastIndexOf("\n/**", start) + 1 : start;
    return { kind, commentStart, start, end: endOf(source, start, type ?? kind) };
  });
}

export function endOf(source: string, start: number, keyword: string): number {
  let previous = "";
  for (const { text, index, depth } of tokensOf(source, start)) {
    if (depth === 0) {
      if (text === ";" || (keyword === "interface" && text === "}")) return index + 1;
      if (keyword === "const" && text === "=") return index;
      if (keyword === "function" && text === "{" && !typeLeaders.has(previous)) return index;
    }
    previous = text;
  }
  return source.length;
}

/** Enough of a scanner for types and signatures, where `<` is always a bracket and `/` always a comment. */
export function* tokensOf(source: string, start = 0): Generator<Token> {
  const pattern = /\/\*[\s\S]*?\*\/|\/\/.*|("(?:\\.|[^"\\])*"|`[^`]*`|=>|[\w$]+|\S)/g;
  pattern.lastIndex = start;
  let depth = 0;
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const text = match[1];
    if (text === undefined) continue;
    if (")]}>".includes(text)) depth--;
    yield { text, index: match.index, depth };
    if ("([{<".includes(text)) depth++;
  }
}
