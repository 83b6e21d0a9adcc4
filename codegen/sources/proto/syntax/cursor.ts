import type { Diagnostics, Position } from "../../../model/index.js";
import type { Named } from "../nodes.js";
import type { FileNode } from "../tree.js";
import { describe, leadingComment, trailingComment } from "./comments.js";
import { abbreviate, fromByteString } from "./strings.js";
import { type Token, Tokenizer } from "./tokenizer.js";

/** Thrown, once the cause is reported, to give up the current statement. */
const abandoned = Symbol("abandoned statement");

/** The parser's place in a file, with the steps that all statements share. */
export class Cursor {
  readonly file: FileNode;
  readonly diagnostics: Diagnostics;
  token: Token;
  readonly #tokenizer: Tokenizer;
  #previous: Token | undefined;
  #openBraces = 0;
  /** With this many braces open or more, the text is in Protobuf's text format. */
  #textFormatBraces = Number.POSITIVE_INFINITY;
  /** The comment above the current statement. */
  #leading: string | undefined;

  constructor(file: FileNode, text: string, diagnostics: Diagnostics) {
    this.file = file;
    this.diagnostics = diagnostics;
    this.#tokenizer = new Tokenizer(text, file.position.file, diagnostics);
    this.token = this.#tokenizer.next();
  }

  get position(): Position {
    return { file: this.file.position.file, line: this.token.line, column: this.token.column };
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  atKind(kind: Token["kind"]): boolean {
    return this.token.kind === kind;
  }

  advance(): Token {
    const { token } = this;
    this.#step();
    while (this.#openBraces >= this.#textFormatBraces && this.at("#")) this.#skipHashComment();
    return token;
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.advance();
    return true;
  }

  acceptOneOf<const Word extends string>(words: readonly Word[]): Word | undefined {
    return words.includes(this.token.text as Word) ? (this.advance().text as Word) : undefined;
  }

  expect(text: string, remedy = `Add the "${text}".`): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`, remedy);
  }

  name(what: string): Named {
    const { position } = this;
    if (!this.atKind("identifier")) this.unexpected(what, "A name is a letter, then letters, digits and underscores.");
    return { name: this.advance().text, position };
  }

  dottedName(what: string): Named {
    const named = this.name(what);
    while (this.accept(".")) named.name += `.${this.name("a name").name}`;
    return named;
  }

  /** A dotted name that may start with a dot. */
  reference(what: string): Named {
    const { position } = this;
    return { name: (this.accept(".") ? "." : "") + this.dottedName(what).name, position };
  }

  /** The bytes of the strings that stand side by side here. */
  bytes(what: string): string {
    if (!this.atKind("string")) this.unexpected(what, "Put it in quotes.");
    let bytes = "";
    while (this.atKind("string")) bytes += this.advance().value;
    return bytes;
  }

  string(what: string): string {
    return fromByteString(this.bytes(what));
  }

  /** Takes the closing semicolon, and gives the statement's comments. */
  endStatement(): string | undefined {
    const previous = this.#previous;
    if (!this.accept(";") && previous) {
      const position = { ...this.position, line: previous.line, column: previous.column + previous.text.length };
      const isOnlyForgotten = previous.line < this.token.line || this.at("}") || this.atKind("end");
      if (!isOnlyForgotten) this.unexpected('";"', "End the statement with a semicolon.");
      this.diagnostics.error(position, 'Expected ";".', "End the statement with a semicolon.");
    }
    return this.#comment();
  }

  /** Reads statements in braces, and gives the comments of the statement that they belong to. */
  block(owner: { incomplete?: true }, statement: () => void): string | undefined {
    const { position } = this;
    this.expect("{");
    const comment = this.#comment();
    while (!this.accept("}")) {
      if (this.atKind("end")) this.fail(position, 'This "{" is never closed.', 'Add the "}".');
      if (!this.statement(statement)) owner.incomplete = true;
    }
    return comment;
  }

  /** Reads one statement, or skips what is left of it after a syntax error. Says whether it was read. */
  statement(read: () => void): boolean {
    const openBraces = this.#openBraces;
    this.#leading = leadingComment(this.#previous, this.token);
    try {
      read();
      return true;
    } catch (error) {
      if (error !== abandoned) throw error;
      this.#skipStatement(openBraces);
      return false;
    }
  }

  /** Reads the braces that open here as text format, in which "#" starts a comment too. */
  inTextFormat<Result>(read: () => Result): Result {
    this.#textFormatBraces = this.#openBraces + 1;
    try {
      return read();
    } finally {
      this.#textFormatBraces = Number.POSITIVE_INFINITY;
    }
  }

  unexpected(expected: string, remedy: string): never {
    const { kind, text } = this.token;
    const shown = abbreviate(text);
    const found = kind === "end" ? "the end of the file" : kind === "string" ? `the string ${shown}` : `"${shown}"`;
    return this.fail(this.position, `Expected ${expected}, but found ${found}.`, remedy);
  }

  fail(position: Position, message: string, remedy: string): never {
    // A bad token has been reported already.
    const last = this.diagnostics.all.at(-1)?.position;
    const isReported = last?.file === position.file && last.line === position.line && last.column === position.column;
    if (!isReported) this.diagnostics.error(position, message, remedy);
    throw abandoned;
  }

  #step(): void {
    if (this.at("{")) this.#openBraces++;
    else if (this.at("}")) this.#openBraces--;
    this.#previous = this.token;
    this.token = this.#tokenizer.next();
  }

  /** protoc finds the end of a literal before it looks for comments in it, so the closing brace ends one too. */
  #skipHashComment(): void {
    const { line } = this.token;
    const isAtEnd = () => this.atKind("end") || (this.at("}") && this.#openBraces === this.#textFormatBraces);
    while (this.token.line === line && !isAtEnd()) this.#step();
  }

  #comment(): string | undefined {
    return describe(this.#leading, this.#previous && trailingComment(this.#previous, this.token));
  }

  #skipStatement(openBraces: number): void {
    this.file.skipped.add(this.#previous?.text ?? "");
    while (!this.atKind("end") && !(this.at("}") && this.#openBraces === openBraces)) {
      const { text } = this.advance();
      this.file.skipped.add(text);
      if (this.#openBraces > openBraces) continue;
      // A brace may close a literal in the middle of an option list.
      if (text === ";" || (text === "}" && !this.at("]") && !this.at(",") && !this.at(";"))) return;
    }
  }
}
