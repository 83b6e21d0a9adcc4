import { compilePattern } from "../../codegen/model/index.js";
import { remember } from "../maps.js";

/** Spells one text that a part of a pattern matches. `choice` picks among characters and branches, and `stretch` repeats. */
type Speller = (choice: number, stretch: number) => string;

const printable = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const alphabet = [...new Set([..."abcxyz0123456789ABCXYZ", ...printable, ..."é語\n\t"])];
const token =
  /\(\?(?:<?[=!]|<[^>]*>|[a-z-]*:)|\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u\w{4}|x\w\w|.)|\{\d+,?\d*\}\??|[*+?]\??|./gsu;
const mostRepeats = 4096;
const samples = new Map<string, string[]>();

/** Texts that match a pattern, the plainest first. One that rests on lookarounds or back-references may get none. */
export function samplesOf(pattern: string, lengths: number[] = []): string[] {
  return remember(samples, `${lengths} ${pattern}`, () => {
    const spell = parseChoice(pattern.match(token) ?? []);
    const [least, grown] = [spell(0, 0).length, spell(0, 1).length];
    const stretches =
      grown > least ? lengths.map((length) => Math.max(0, Math.ceil((length - least) / (grown - least)))) : [];
    const texts = [
      ...[0, 1, 2, 8, ...stretches].map((stretch) => spell(0, stretch)),
      ...alphabet.flatMap((_, choice) => [spell(choice, 0), spell(choice, 1)]),
    ];
    // Without an anchor, anything may stand around a match.
    const padded = texts
      .slice(0, 2)
      .flatMap((text) => [
        `${text}a`,
        `${text}!`,
        `!${text}`,
        ...lengths.map((length) => text.padEnd(Math.min(length, mostRepeats), "a")),
      ]);
    const expression = compilePattern(pattern);
    return [...new Set([...texts, ...padded])].filter((text) => expression.test(text));
  });
}

/** Takes tokens up to the end of a group. */
function parseChoice(tokens: string[]): Speller {
  const branches: Speller[][] = [[]];
  for (let next = tokens.shift(); next !== undefined && next !== ")"; next = tokens.shift()) {
    const parts = branches.at(-1) as Speller[];
    const repeats = repeatsOf(next);
    if (next === "|") branches.push([]);
    else if (repeats) parts.push(repeated(parts.pop() ?? (() => ""), ...repeats));
    else if (next.startsWith("(")) {
      const group = parseChoice(tokens);
      if (!/^\(\?<?[=!]/.test(next)) parts.push(group);
    } else if (!/^([$^]|\\[bB])$/.test(next)) parts.push(characterOf(next));
  }
  return (choice, stretch) =>
    (branches[choice % branches.length] as Speller[]).map((part) => part(choice, stretch)).join("");
}

function repeatsOf(text: string): [least: number, most: number] | undefined {
  const [, least, comma, most] = /^\{(\d+)(,?)(\d*)\}/.exec(text) ?? [];
  if (least) return [Number(least), comma ? Number(most || mostRepeats) : Number(least)];
  return /^[*+?]/.test(text) ? [Number(text[0] === "+"), text[0] === "?" ? 1 : mostRepeats] : undefined;
}

function repeated(part: Speller, least: number, most: number): Speller {
  return (choice, stretch) => {
    // Stretching at every level of nested repeats would grow the text by a power.
    const once = part(choice, Math.min(stretch, most > 1 ? 1 : stretch));
    return once.repeat(Math.min(least + stretch, most, Math.ceil(mostRepeats / (once.length || 1))));
  };
}

/** The engine itself says which characters a class or an escape takes. */
function characterOf(text: string): Speller {
  if (text !== "." && !/^[[\\]./s.test(text)) return () => text;
  const named = text.replace(/\\u(\w{4})/g, (_, digits: string) => String.fromCharCode(Number.parseInt(digits, 16)));
  let taken: string[] = [];
  try {
    const expression = compilePattern(`^${text}$`);
    taken = [...new Set([...alphabet, ...named])].filter((character) => expression.test(character));
  } catch {
    // A back-reference is no pattern by itself.
  }
  return (choice) => taken[choice % taken.length] ?? "";
}
