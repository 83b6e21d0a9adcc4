import { type Statement, tokensOf } from "./statements.js";

/** The body of a file's .d.ts. Every generated export states its type, so nothing has to be inferred. */
export function declarationsOf(source: string, statements: Statement[]): string {
  const imports = statements.filter(({ kind }) => kind === "import").map(({ start, end }) => source.slice(start, end));
  const declarations = statements
    .filter(({ kind }) => kind !== "import")
    .map((statement) => source.slice(statement.commentStart, statement.start) + declare(source, statement));
  // Without an explicit export list, a .d.ts exports even what is not marked so.
  return `${[imports.join("\n"), ...declarations, "export {};"].filter(Boolean).join("\n\n")}\n`;
}

function declare(source: string, { kind, start, end }: Statement): string {
  const head = source.slice(start, end).trimEnd();
  if (kind === "type") return head;
  const declared = head.replace(/^export (async )?/, "export declare ");
  if (kind === "function")
    return `${withoutDefaults(declared).replace(/^(export declare function) ?\* ?/, "$1 ")};`.replace(/;;$/, ";");
  return head.includes(":") ? `${declared};` : `${declared}: ${constantType(source, end, head)};`;
}

/** A parameter with a default is declared as optional. */
export function withoutDefaults(signature: string): string {
  let result = "";
  let copiedTo = 0;
  let bracket = "";
  let colon: number | undefined;
  let equals: number | undefined;
  for (const { text, index, depth } of tokensOf(signature)) {
    if (depth === 0) bracket = text;
    if (depth === 1 && text === ":" && equals === undefined) colon ??= index;
    else if (depth === 1 && text === "=" && bracket === "(") equals ??= index;
    else if (depth === 0 || (depth === 1 && text === ",")) {
      if (equals !== undefined) {
        const type = colon === undefined ? ": unknown" : signature.slice(colon, equals).trimEnd();
        result += `${signature.slice(copiedTo, colon ?? equals).trimEnd()}?${type}`;
        copiedTo = index;
      }
      colon = equals = undefined;
    }
  }
  return result + signature.slice(copiedTo);
}

/** The type of an enum's object, the only export without an annotation. */
function constantType(source: string, equals: number, head: string): string {
  const pattern = /= \{\n((?: .*\n)*)\} as const;/y;
  pattern.lastIndex = equals;
  const members = pattern.exec(source)?.[1];
  if (members === undefined) throw new Error(`"${head}" does not state its type.`);
  const typed = members
    .replace(/: -?\$\d+n,$/gm, ": bigint,")
    .replace(/^( +)([^\s/*].*),$/gm, "$1$2;")
    .replace(/^ +(?=[^\s/*}])/gm, "$&readonly ");
  return `{\n${typed}}`;
}
