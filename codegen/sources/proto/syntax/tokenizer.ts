import type { Diagnostics, Position } from "../../../model/index.js";
import type { Comment } from "./comments.js";
import { abbreviate, unescapeString } from "./strings.js";

export interface Token {
  kind: "identifier" | "integer" | "float" | "string" | "symbol" | "end";
  /** As written, so a string keeps its quotes and never equals a keyword. */
  text: string;
  /** A string's bytes, and otherwise `text`. */
  value: string;
  line: number;
  column: number;
  comments: Comment[] | undefined;
}

const identifier = /[A-Za-z_]\w*/y;
/** Takes whatever clings to a number too, so that `1.5f` is one bad token. */
const numberLike = /0[xX][\w.]*|\.?\d(?:[eE][+-]|[\w.])*/y;
const integer = /^(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)$/;
const float = /^(?!0\d)(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const strayCharacters = /[^\s!-~]+|\s/y;

export class Tokenizer {
  readonly #text: string;
  readonly #location: string;
  readonly #diagnostics: Diagnostics;
  #offset = 0;
  #line = 1;
  #lineStart = 0;
  #previousTokenLine = 0;

  constructor(text: string, location: string, diagnostics: Diagnostics) {
    this.#text = text.replace(/^\uFEFF/, "");
    this.#location = location;
    this.#diagnostics = diagnostics;
  }

  next(): Token {
    const comments = this.#skipToToken();
    const start = this.#offset;
    const kind = this.#scan();
    const text = this.#text.slice(start, this.#offset);
    const value = kind === "string" ? this.#unescape(text, start) : text;
    this.#previousTokenLine = this.#line;
    return { kind, text, value, line: this.#line, column: start - this.#lineStart + 1, comments };
  }

  #scan(): Token["kind"] {
    const start = this.#offset;
    const first = this.#text[start];
    if (first === undefined) return "end";
    if (this.#take(identifier)) return "identifier";
    if (first === '"' || first === "'") return this.#scanString(first);
    if (this.#take(numberLike)) return this.#classifyNumber(start);
    this.#offset++;
    return "symbol";
  }

  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.#offset;
    if (!pattern.test(this.#text)) return false;
    this.#offset = pattern.lastIndex;
    return true;
  }

  #classifyNumber(start: number): Token["kind"] {
    const text = this.#text.slice(start, this.#offset);
    if (integer.test(text)) return "integer";
    if (float.test(text)) return "float";
    const remedy = /^0\d/.test(text)
      ? "A leading zero makes it octal: remove the zero."
      : "Write it like 12, 0x1F or 1.5e3, with no suffix. A name cannot start with a digit.";
    this.#error(start, `${abbreviate(text)} is not a number.`, remedy);
    return "float";
  }

  #scanString(quote: string): "string" {
    const text = this.#text;
    const start = this.#offset;
    let end = start + 1;
    while (end < text.length && text[end] !== quote && text[end] !== "\n") {
      end += text[end] === "\\" && text[end + 1] !== "\n" ? 2 : 1;
    }
    const closed = text[end] === quote;
    if (!closed) this.#error(start, "This string does not end on its line.", `Close it with ${quote}.`);
    this.#offset = closed ? end + 1 : Math.min(end, text.length);
    this.#refuseNul(text.slice(start, end), start);
    return "string";
  }

  #unescape(text: string, start: number): string {
    return unescapeString(text.slice(1, -1), (sequence) => {
      const remedy = String.raw`Use one like \n, \x41, \101 or \u00e9, or \\ for a backslash.`;
      this.#error(start, `This string has an invalid escape, ${sequence}.`, remedy);
    });
  }

  #skipToToken(): Comment[] | undefined {
    const text = this.#text;
    let comments: Comment[] | undefined;
    while (this.#offset < text.length) {
      const code = text.charCodeAt(this.#offset);
      if (code === 0x0a) {
        this.#line++;
        this.#lineStart = ++this.#offset;
      } else if (code === 0x20 || (code >= 0x09 && code <= 0x0d)) {
        this.#offset++;
      } else if (code === 0x2f && (text[this.#offset + 1] === "/" || text[this.#offset + 1] === "*")) {
        comments ??= [];
        if (text[this.#offset + 1] === "/") this.#lineComment(comments);
        else comments.push(this.#blockComment());
      } else if (code < 0x20 || code > 0x7e) {
        this.#skipStrayCharacters(code);
      } else {
        break;
      }
    }
    return comments;
  }

  #skipStrayCharacters(code: number): void {
    const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const remedy = "Outside strings and comments, use plain ASCII, and save the file as UTF-8.";
    this.#error(this.#offset, `The character ${name} is not allowed here.`, remedy);
    this.#take(strayCharacters);
  }

  #lineComment(comments: Comment[]): void {
    const newline = this.#text.indexOf("\n", this.#offset);
    const source = this.#text.slice(this.#offset, newline < 0 ? undefined : newline);
    this.#refuseNul(source, this.#offset);
    this.#offset += source.length;
    const last = comments.at(-1);
    const follows = last?.lastLine === this.#line - 1 && last.firstLine !== this.#previousTokenLine;
    if (follows && last.kind === "line") {
      last.source += `\n${source}`;
      last.lastLine = this.#line;
    } else {
      comments.push({ kind: "line", source, firstLine: this.#line, lastLine: this.#line });
    }
  }

  #blockComment(): Comment {
    const start = this.#offset;
    const firstLine = this.#line;
    const close = this.#text.indexOf("*/", start + 2);
    const source = this.#text.slice(start, close < 0 ? undefined : close + 2);
    if (close < 0) this.#error(start, "This comment never ends.", "Close it with */.");
    else if (source.includes("/*", 2)) this.#error(start, "Block comments cannot nest.", "Remove the inner /*.");
    this.#refuseNul(source, start);
    for (let index = source.indexOf("\n"); index >= 0; index = source.indexOf("\n", index + 1)) {
      this.#line++;
      this.#lineStart = start + index + 1;
    }
    this.#offset += source.length;
    return { kind: "block", source, firstLine, lastLine: this.#line };
  }

  #refuseNul(source: string, start: number): void {
    if (source.includes("\0")) this.#error(start, "This text holds a NUL character.", "Save the file as UTF-8.");
  }

  #error(offset: number, message: string, remedy: string): void {
    const position: Position = { file: this.#location, line: this.#line, column: offset - this.#lineStart + 1 };
    this.#diagnostics.error(position, message, remedy);
  }
}
