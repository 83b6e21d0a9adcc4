import { expect, test } from "vitest";
import { Catalog, reference } from "../../codegen/model/index.js";
import { explain } from "../../compat/inspect/explain.js";
import { Damage } from "../../compat/inspect/rows.js";
import { build, fromHex, toHex } from "../support/build.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";

const { schema } = build({
  "a.proto":
    'syntax = "proto3"; message A { string s = 1; A a = 2; repeated sint32 r = 4; map<string, double> m = 5; }',
});

test.each([
  ["protobuf", fromHex("0a 02 6f 31 12 02 08 03 22 02 01 04 2a 0c 0a 01 61 11 00 00 00 00 00 00 f8 3f 33 08 01 34")],
  ["msgpack", fromHex("84 01 a2 6f 31 02 81 04 92 01 ff 05 81 a1 61 ca 3f c0 00 00 09 d6 ff 5e 0b e1 00")],
  ["json", Buffer.from('{"s":"o\\u00e91","a":{"r":[1,-2]},"m":{"a":1.5e3},"x":[null,true]}')],
])("any %s gets rows that stay inside it, in order", (format, sample) => {
  const random = seededRandom();
  for (let run = 0; run < fuzzRuns(2000, 10); run++) {
    const bytes = mutate(sample, random);
    const rows = [];
    let damage = { offset: 0 };
    try {
      for (const row of explain(bytes, format, Catalog.of(schema), run % 2 ? reference("A") : undefined))
        rows.push(row);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      damage = error;
    }
    const offsets = [0, ...rows.flatMap(({ start, end }) => [start, end]), bytes.length];
    const isSound = offsets.every((offset, index) => offset >= (offsets[index - 1] ?? 0));
    expect(isSound && damage.offset <= bytes.length, toHex(bytes)).toBe(true);
  }
});
