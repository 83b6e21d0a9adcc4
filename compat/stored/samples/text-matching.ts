const tokens = /\[(?:\\.|[^\]\\])*\]|\\[pP]\{[^}]*\}|\\.|\(\?(?::|<\w+>)|\{\d+(?:,\d*)?\}\??|[*+?]\??|[\s\S]/gu;
const alphabet = [..."123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0-_.:/@+ "];

/** A guess at a string that a pattern matches. It knows nothing of lookarounds and back references, so test it. */
export function textMatching(pattern: string, below: (limit: number) => number): string {
  const rest = [...(pattern.match(tokens) ?? [])];

  function choice(): () => string {
    const branches: (() => string)[][] = [[]];
    for (let token = rest.shift(); token !== undefined && token !== ")"; token = rest.shift()) {
      if (token === "|") branches.push([]);
      else branches.at(-1)?.push(repeated(token.startsWith("(") ? choice() : character(token)));
    }
    return () => (branches[below(branches.length)] ?? []).map((part) => part()).join("");
  }

  function repeated(part: () => string): () => string {
    const [, mark, least, comma, most] = /^(?:([*+?])|\{(\d+)(,)?(\d+)?\})/.exec(rest[0] ?? "") ?? [];
    if (!mark && !least) return part;
    rest.shift();
    const low = Math.min(Number(least ?? mark === "+"), 200);
    const high = mark === "?" ? 1 : least && !comma ? low : Math.min(Number(most ?? Infinity), low + 1);
    return () => Array.from({ length: low + below(high - low + 1) }, part).join("");
  }

  function character(token: string): () => string {
    if (token === "^" || token === "$" || token === "\\b") return () => "";
    if (token.length === 1 && token !== ".") return () => token;
    const fitting = matching(token);
    return () => fitting[below(fitting.length)] ?? token.slice(-1);
  }

  return choice()();
}

function matching(token: string): string[] {
  try {
    const expression = new RegExp(`^${token}$`, token.startsWith("\\p") ? "u" : "");
    // Without zeros where there is a choice, so that a number is written in the one way that reads back.
    const all = alphabet.filter((each) => expression.test(each));
    return all.length > 1 ? all.filter((each) => each !== "0") : all;
  } catch {
    return [];
  }
}
