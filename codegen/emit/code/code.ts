import { isIdentifier } from "../../model/index.js";

/** A piece of TypeScript. Text becomes Code only through the functions here, which escape or check it. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Strings are quoted, lists are put on separate lines, and `false` and `undefined` print nothing. */
export type Part = Code | string | number | bigint | false | undefined | readonly Part[];

/** Indentation and blank lines inside blocks do not matter: the printer lays the code out. */
export function code(template: TemplateStringsArray, ...parts: Part[]): Code {
  let text = template[0] as string;
  for (let index = 0; index < parts.length; index++) text += textOf(parts[index]) + template[index + 1];
  return new Code(text);
}

function textOf(part: Part): string {
  if (part instanceof Code) return part.text;
  if (part === false || part === undefined) return "";
  return typeof part === "object" ? join(part, "\n").text : literal(part).text;
}

export function join(parts: readonly Part[], separator: string): Code {
  return new Code(parts.map(textOf).filter(Boolean).join(separator));
}

export function literal(value: string | number | bigint | boolean | null): Code {
  if (typeof value === "string") return new Code(quote(value));
  if (typeof value === "bigint") return new Code(`${value}n`);
  return new Code(Object.is(value, -0) ? "-0" : String(value));
}

/** Line separators, and the marks that would reorder the code around them on screen, are escaped too. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028-\u202e\u2066-\u2069]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16)}`,
  );
}

export function identifier(name: string): Code {
  if (!isIdentifier(name)) throw new Error(`${quote(name)} is not an identifier.`);
  return new Code(name);
}

/** A key in a type or an object literal. `__proto__` is computed, or a literal would take it for the prototype. */
export function propertyKey(name: string): Code {
  if (name === "__proto__") return code`[${name}]`;
  return isIdentifier(name) ? new Code(name) : literal(name);
}

export function member(object: Code, name: string): Code {
  return isIdentifier(name) ? code`${object}.${new Code(name)}` : code`${object}[${name}]`;
}

/** A call, without the arguments that are `false` or `undefined`. */
export function call(callee: Code, ...parameters: Part[]): Code {
  return code`${callee}(${join(parameters, ", ")})`;
}

export function docComment(text: string | undefined, deprecated = false): Code | undefined {
  const safe = (text ?? "").replace(/\*\//g, "*\\/").replace(/@(?=ts-|jsx|__|license|preserve|internal)/g, "\\@");
  const lines = safe
    .trim()
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => line.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ").trimEnd());
  if (lines[0] === "") lines.shift();
  if (deprecated) lines.push("@deprecated");
  if (lines.length === 0) return undefined;
  return new Code(lines.length === 1 ? `/** ${lines[0]} */` : `/**\n${lines.map((line) => `* ${line}\n`).join("")}*/`);
}
