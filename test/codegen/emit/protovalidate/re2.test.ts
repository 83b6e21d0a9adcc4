import { expect, it } from "vitest";
import { fromRe2 } from "../../../../codegen/emit/protovalidate/re2.js";
import { describeShared } from "../../../support/shared.js";
import { oracleOf, sourcesOf } from "./support.js";

const patterns =
  String.raw`^a.b$ (?s)^a.b$ (?m)^b$ \Aa\z (?i)^[a-c]+$ (?i)\W ^\s$ ^\S$ ^[\S\n]$ ^[^\s]$ ^\w\b ^\d{2,}$ ^a{,2}$
  ^[[:alpha:]_]+$ ^[[:^digit:]]$ ^[[:punct:]]$ ^\pL$ ^\PL$ ^\p{Greek}$ ^\p{^Lu}$ ^[\p{Lu}\d]$ ^(?P<x>a|b)+?$ ^\Qa.b\E$ ^\x61$ ^\x{1F600}$
  ^\141$ ^[]a]$ ^[^]a]$ ^[a\-c]$ ^[\w-.]$ ^[a-]$ ^\_$ ^}]$ ^\/$ ^[😀-😂]$ ^(|a)$ ^[\t-\r]$`.split(/\s+/);
const texts = [
  "",
  "a",
  "b",
  "B",
  "a.b",
  "a\nb",
  "a\rb",
  "a\n",
  " ",
  "\u00a0",
  "\v",
  "\n",
  "é",
  "λ",
  "😀",
  "12",
  "1",
  "-",
  "_",
  "]",
  "}]",
  "/",
  "a{,2}",
  "k",
];

describeShared("beside the RE2 of @bufbuild/protovalidate", () => {
  const messages = patterns.map(
    (pattern, index) => `message M${index} { string f = 1 [(rules).string.pattern = ${JSON.stringify(pattern)}]; }`,
  );
  const oracle = oracleOf(sourcesOf(messages.join("\n")));

  it.each(patterns.map((pattern, index) => [pattern, index]))("%s matches the same texts", (pattern, index) => {
    const isValid = (text) =>
      oracle(`M${index}`, Buffer.concat([Buffer.of(10, Buffer.byteLength(text)), Buffer.from(text)])).length === 0;
    expect(texts.filter((text) => fromRe2(pattern).test(text))).toEqual(texts.filter(isValid));
  });
});

it.each(["a(?i)b", "(?i:a)b", "(?=a)", "(a)\\1", "[a", "a\\", "\\Z", "[[:nope:]]", "\\p{Nope}", "(?i)[[:^lower:]]"])(
  "%s is given no meaning",
  (pattern) => expect(fromRe2(pattern)).toBeUndefined(),
);
