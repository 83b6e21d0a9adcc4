import { expect, test } from "vitest";
import { buildThing } from "../../../support/json-schema.js";

const generate = (schema) => buildThing(schema, { formats: ["json"] });

// Each verdict is that of Python's `re.search`, or of Java for what Python lacks.
test.each([
  [String.raw`\A[a-z]+\z`, ["abc"], ["Aabcz", "abc\n"]],
  ["(?i)^[a-z]+$", ["aBc"], ["a1"]],
  ["^(?i)é[^a-c]\\x41$", ["ÉDa"], ["éBa"]],
  ["^a(?i:b(?-i:c))d$", ["aBcd"], ["ABcd", "aBCd", "aBcD"]],
  ["^(a(?i)b)c$", ["aBc"], ["aBC"]],
  ["(?s)^a.b$", ["a\nb"], ["ab"]],
  ["(?m)^b$", ["a\nb\nc"], ["ab"]],
  ["^(?P<twice>a|b)(?#note)(?P=twice)$", ["aa"], ["ab"]],
  [String.raw`^\p{L}+\_[\-\ ]$`, ["é_-"], ["p{L}_-"]],
  [String.raw`^[\w-.]+\_$`, ["a-._"], ["a+_"]],
])("%s keeps its meaning", (pattern, matching, others) => {
  const thing = generate({ type: "string", pattern });
  expect([...matching, ...others].filter((text) => thing.isValid(text))).toEqual(matching);
  expect(thing.notices).toEqual([]);
});

test(String.raw`\Z is the end, with a notice that engines differ`, () => {
  const thing = generate({ type: "string", pattern: String.raw`^[a-z]+\Z` });
  expect(["abc", "abcZ"].map((text) => thing.isValid(text))).toEqual([true, false]);
  expect(thing.notices.map(({ message }) => message)).toEqual([expect.stringContaining("as in Python")]);
});

test.each([
  "(",
  "^a++$",
  "^(?>a)$",
  "(?x) a",
  "^[[:alpha:]]$",
  "^[a-z-[aeiou]]$",
  "^[a-c[x-z]]$",
  "^a{,2}$",
  "^[]a]$",
  String.raw`^\h\Q.\E`,
  String.raw`\p{IsGreek}`,
  String.raw`(?i)(a)\1`,
])("%s is not applied, and says so", (pattern) => {
  const thing = generate({ type: "string", pattern });
  expect([thing.isValid("?!"), thing.roundTrip("a")]).toEqual([true, "a"]);
  expect(thing.notices.map(({ message }) => message)).toEqual([expect.stringContaining("It is not applied")]);
  expect(thing.schema.unread).toHaveLength(1);
});

test("the patterns of properties are translated too, and one that cannot be refuses nothing", () => {
  const closed = (pattern) =>
    generate({ type: "object", patternProperties: { [pattern]: { type: "integer" } }, additionalProperties: false });
  expect([{ X: 1 }, { y: 1 }].map((value) => closed("(?i)^x").isValid(value))).toEqual([true, false]);
  expect(closed("^x++").isValid({ x: 1 })).toBe(true);
});
