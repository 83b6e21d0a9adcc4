/** Comments and strings come first, so that what looks like a literal inside one is passed over. */
const tokens = /^ *\*.*|\/\*.*?(?:\*\/|$)|\/\/.*|"(?:\\.|[^"\\])*"|(?<![\w$.])(0x[\da-f_]+|\d[\d_]*)n\b/gim;
const mayHaveLiteral = /(?:\d|0x[\da-f_]+)n\b/i;

/**
 * A compiler that targets ES2017 refuses a literal such as `0n`. Each becomes a constant of its file, `$0n`, which is
 * as fast as the literal, where a call of `BigInt` in its place would not be.
 */
export class BigintConstants {
  readonly #digits = new Set<string>();

  replaceIn(text: string): string {
    if (!mayHaveLiteral.test(text)) return text;
    return text.replace(tokens, (token, written: string | undefined) => {
      if (written === undefined) return token;
      const digits = written.replaceAll("_", "");
      this.#digits.add(digits);
      return `$${digits}n`;
    });
  }

  /** `constructorName` is how the file reaches `BigInt`. */
  declarations(constructorName: string): string {
    const argumentOf = (digits: string): string => (Number.isSafeInteger(Number(digits)) ? digits : `"${digits}"`);
    return [...this.#digits]
      .map((digits) => `const $${digits}n = /* @__PURE__ */ ${constructorName}(${argumentOf(digits)});`)
      .join("\n");
  }
}
