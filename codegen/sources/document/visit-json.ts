import { type ParseErrorCode, visit } from "jsonc-parser";

export interface JsonVisitor {
  onObjectBegin(offset: number): void;
  onArrayBegin(offset: number): void;
  onObjectEnd(): void;
  onArrayEnd(): void;
  onObjectProperty(name: string, offset: number): void;
  onLiteralValue(value: null | boolean | number | string, offset: number, length: number): void;
  onError(code: ParseErrorCode, offset: number): void;
}

/** In text that is known to be JSON: a string and any colon after it, a bracket, or another literal. */
const tokens = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\]]|[^\s,\]}]+/g;

/** Goes through JSON that may have comments and trailing commas. Text with neither is split several times as fast. */
export function visitJson(text: string, visitor: JsonVisitor): void {
  if (!isStrictJson(text)) {
    visit(text, visitor, { allowTrailingComma: true, allowEmptyContent: true });
    return;
  }
  for (const { 0: token, 1: quoted, 2: colon, index } of text.matchAll(tokens)) {
    if (quoted !== undefined) {
      const value: string = quoted.includes("\\") ? JSON.parse(quoted) : quoted.slice(1, -1);
      if (colon) visitor.onObjectProperty(value, index);
      else visitor.onLiteralValue(value, index, quoted.length);
    } else if (token === "{") visitor.onObjectBegin(index);
    else if (token === "[") visitor.onArrayBegin(index);
    else if (token === "}") visitor.onObjectEnd();
    else if (token === "]") visitor.onArrayEnd();
    else visitor.onLiteralValue(JSON.parse(token), index, token.length);
  }
}

export function isStrictJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
