import { expect, it } from "vitest";
import { cases, casesText, formatCases } from "../codegen/emit/protovalidate/cases.js";
import { generateRules, oracleOf, sourcesOf } from "../codegen/emit/protovalidate/support.js";
import { typeErrors } from "../support/build.js";
import { fuzzRuns, seededRandom } from "../support/fuzz.js";
import { describeShared } from "../support/shared.js";

/** IPv6 addresses on which Buf's parser leaves the RFCs: a last colon, eight pieces beside "::", a zone after dots. */
const disputed = /[^:]:[%/]|^(?=.*::)(.*:){7}.*\.|:[\d.]+\.\d+%/;

describeShared("beside @bufbuild/protovalidate", () => {
  const sources = sourcesOf(casesText);
  const oracle = oracleOf(sources);
  const usual = generateRules(sources);
  const bytesOf = (name, init) => usual.load("a.protobuf")[`encode${name}`](usual.load("a")[`create${name}`](init));

  /** Expects the same broken rules from Buf's validator, ours and Zod, and gives how many there are. */
  function expectAgreement({ load }, index, init) {
    const name = `M${index}`;
    const bytes = bytesOf(name, init);
    const value = load("a.protobuf")[`decode${name}`](bytes);
    const expected = oracle(name, bytes);
    const found = {
      validate: load("a.validate")
        [`validate${name}`](value)
        .issues.map(({ keyword }) => keyword)
        .sort(),
      zod: (load("a.zod")[`${name}Schema`].safeParse(value).error?.issues ?? [])
        .map(({ params }) => params?.rule)
        .sort(),
    };
    const input = JSON.stringify(init, (_, part) => (typeof part === "bigint" ? `${part}` : part));
    expect(found, `${cases[index].body} ${input}`).toEqual({ validate: expected, zod: expected });
    return expected.length;
  }

  it.each([{}, { int64: "string", timestamp: "date", wellKnown: "plain", naming: "snake" }])(
    "every standard rule is broken by the same values, under the settings %j",
    (config) => {
      const generated = Object.keys(config).length > 0 ? generateRules(sources, config) : usual;
      expect(generated.notices).toEqual([]);
      const counts = cases.flatMap(({ values }, index) =>
        values.map((init) => expectAgreement(generated, index, init)),
      );
      expect(counts).toEqual(expect.arrayContaining([0, 1, 2]));
      expect(typeErrors(generated.project)).toEqual([]);
    },
  );

  it("the formats take the same edited texts", { timeout: 0 }, () => {
    const random = seededRandom();
    const pieces = [..."::..//%@#?[]-_+0019afgvzAZ é\n\0", "::", "%25", "%c3", "255", "256", "//"];
    for (let run = 0; run < fuzzRuns(4000); run++) {
      const chosen = formatCases[random(formatCases.length)];
      let { f } = chosen.values[1 + random(chosen.values.length - 1)];
      for (let edits = 1 + random(2); edits > 0; edits--) {
        const at = random(f.length + 1);
        f = f.slice(0, at) + (random(3) ? pieces[random(pieces.length)] : "") + f.slice(at + random(3));
      }
      if (!(/ip|address|host_and/.test(chosen.body) && disputed.test(f)))
        expectAgreement(usual, cases.indexOf(chosen), { f });
    }
  });
});
