/** Each kind of text, with filler that a reader or a step would take for the same kind. The first that fits applies. */
const kinds: [name: string, pattern: RegExp, fill: (text: string) => string][] = [
  ["number", /^-?\d{1,40}(\.\d{1,40})?s?$/, (text) => text.replace(/\d/g, "1")],
  [
    "time",
    /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d(:?\d\d)?)?)?$/,
    (text) => `2001-01-01${text.slice(10).replace(/\d/g, "0")}`,
  ],
  ["uuid", /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i, () => "00000000-0000-4000-8000-000000000000"],
  ["email", /^[^\s@]+@[^\s@]+$/, () => "xxxx@example.com"],
  ["url", /^https?:\/\//, () => "https://example.com/xxxx"],
  // Short base64 stays base64 this way, and an id keeps the parts that a step may split it into.
  [
    "token",
    /^[\w.:+/=-]{1,40}$/,
    (text) =>
      text
        .replace(/[a-z+]/g, "x")
        .replace(/[A-Z]/g, "X")
        .replace(/\d/g, "1"),
  ],
  ["text", /^/, (text) => "x".repeat(Math.min(text.length, 32))],
];

function kindOf(text: string): (typeof kinds)[number] {
  return kinds.find(([, pattern]) => pattern.test(text)) as (typeof kinds)[number];
}

export function kindOfText(text: string): string {
  const [name] = kindOf(text);
  return name === "token" ? "text" : name;
}

export function fillText(text: string): string {
  return kindOf(text)[2](text);
}

/** Filler for the key at `index` of a map, unlike that of any other index. */
export function fillKey(key: string, index: number): string {
  if (key === "true" || key === "false") return key;
  if (/^-?\d+$/.test(key)) return String(index + 1);
  return kindOfText(key) === "uuid" ? `00000000-0000-4000-8000-${String(index).padStart(12, "0")}` : `key${index + 1}`;
}
