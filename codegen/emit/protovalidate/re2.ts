// protovalidate's patterns are RE2's. Each piece is spelled anew, since the same text can mean something else here.

type Range = [first: number, last: number];

const lastPoint = 0x10ffff;

/** Each is pairs of a first and a last character. */
const namedClasses = new Map(
  Object.entries({
    d: "09",
    s: "\t\n\f\r  ",
    w: "09AZ__az",
    alnum: "09AZaz",
    alpha: "AZaz",
    ascii: "\0\x7f",
    blank: "\t\t  ",
    cntrl: "\0\x1f\x7f\x7f",
    digit: "09",
    graph: "!~",
    lower: "az",
    print: " ~",
    punct: "!/:@[`{~",
    space: "\t\r  ",
    upper: "AZ",
    word: "09AZ__az",
    xdigit: "09AFaf",
  }),
);

const controls = new Map([..."afnrtv"].map((letter, index) => [letter, "\x07\f\n\r\t\v".charCodeAt(index)]));

/** The same pattern for JavaScript. Undefined if it is no RE2, or if it changes its flags after the start. */
export function fromRe2(pattern: string): RegExp | undefined {
  const flags = /^(?:\(\?[imsU]+\))*/.exec(pattern)?.[0] ?? "";
  try {
    return new RegExp(new Translator(pattern.slice(flags.length), flags).translate(), flags.includes("i") ? "iu" : "u");
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

class Translator {
  #rest: string;
  readonly #flags: string;

  constructor(pattern: string, flags: string) {
    this.#rest = pattern;
    this.#flags = flags;
  }

  translate(): string {
    let source = "";
    while (this.#rest) source += this.#piece();
    return source;
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.#rest);
    this.#rest = this.#rest.slice(match?.[0].length ?? 0);
    return match;
  }

  #piece(): string {
    const byLine = this.#flags.includes("m");
    if (this.#take(/^\((\?:|\?P?<\w+>|(?!\?))/)) return "(?:";
    if (this.#take(/^\(/)) throw new SyntaxError("This group is not supported.");
    if (this.#take(/^\./)) return this.#flags.includes("s") ? "[^]" : "[^\\n]";
    if (this.#take(/^\^/)) return byLine ? "(?<![^\\n])" : "^";
    if (this.#take(/^\$/)) return byLine ? "(?![^\\n])" : "$";
    if (this.#take(/^\\A/)) return "^";
    if (this.#take(/^\\z/)) return "$";
    if (this.#take(/^\[/)) return this.#class();
    const quoted = this.#take(/^\\Q(.*?)(\\E|$)/s)?.[1];
    if (quoted !== undefined) return [...quoted].map((character) => spell(character.codePointAt(0) as number)).join("");
    const same = this.#take(/^([)|*+?]|\{\d+(,\d*)?\}|\\[bB])/)?.[0];
    const named = same ? undefined : this.#namedClass(/^\\(?<name>[dsw])/i);
    return same ?? (named ? `[${named}]` : spell(this.#character()));
  }

  #class(): string {
    let source = this.#take(/^\^/) ? "[^" : "[";
    // A bracket that comes first is a member.
    do {
      const named = this.#namedClass(/^\[:(?<name>\^?[a-z]{2,}):\]/) ?? this.#namedClass(/^\\(?<name>[dsw])/i);
      source += named ?? spell(this.#character()) + (this.#take(/^-(?!\])/) ? `-${spell(this.#character())}` : "");
    } while (!this.#take(/^\]/));
    return `${source}]`;
  }

  /** The members of a class such as `\d`, `[:alpha:]` or `\pL`, to go between brackets. */
  #namedClass(form: RegExp): string | undefined {
    const [, letter, short, caret, long] = this.#take(/^\\([pP])(?:(\w)|\{(\^?)(\w+)\})/) ?? [];
    if (letter) {
      const name = short ?? (long as string);
      return `\\${(letter === "P") === (caret === "^") ? "p" : "P"}{${/^(\w\w?|Any)$/.test(name) ? "" : "Script="}${name}}`;
    }
    const name = this.#take(form)?.groups?.name;
    if (name === undefined) return undefined;
    const pairs = namedClasses.get(name.replace("^", "").toLowerCase())?.match(/../gs);
    if (!pairs) throw new SyntaxError("This class is not known.");
    const ranges = pairs.map((pair): Range => [pair.charCodeAt(0), pair.charCodeAt(1)]);
    const isNegated = /^[\^A-Z]/.test(name);
    // RE2 folds case before it negates, and JavaScript after. Its own \W alone gets that right.
    if (
      isNegated &&
      this.#flags.includes("i") &&
      /^(W|\^(alnum|alpha|ascii|graph|lower|print|upper|word|xdigit))$/.test(name)
    ) {
      if (name === "W") return "\\W";
      throw new SyntaxError("This class cannot ignore case.");
    }
    return (isNegated ? complement(ranges) : ranges).map((range) => range.map(spell).join("-")).join("");
  }

  #character(): number {
    const [, hex, braced, octal] =
      this.#take(/^\\(?:x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|(0[0-7]{0,2}|[1-7][0-7]{1,2}))/) ?? [];
    if (hex ?? braced) return Number.parseInt(hex ?? (braced as string), 16);
    if (octal) return Number.parseInt(octal, 8);
    const control = this.#take(/^\\([afnrtv])/)?.[1];
    const plain = control ? undefined : this.#take(/^(?:\\([^a-zA-Z\d])|([^\\]))/u);
    const point = control ? controls.get(control) : (plain?.[1] ?? plain?.[2])?.codePointAt(0);
    if (point === undefined) throw new SyntaxError("This escape is not known.");
    return point;
  }
}

function complement(ranges: Range[]): Range[] {
  const gaps = [...ranges, [lastPoint + 1]].map(
    ([first], index): Range => [(ranges[index - 1]?.[1] ?? -1) + 1, (first as number) - 1],
  );
  return gaps.filter(([first, last]) => first <= last);
}

function spell(point: number): string {
  if (point > 0x7e || point < 0x20 || point === 0x2d) return `\\u{${point.toString(16)}}`;
  return String.fromCharCode(point).replace(/[\\^$.*+?()[\]{}|/]/, "\\$&");
}
