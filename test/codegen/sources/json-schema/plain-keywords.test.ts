import { expect, test } from "vitest";
import { metaSchemaErrors } from "../../../../codegen/sources/json-schema/linking/meta-schemas.js";
import { isPlainlyValid } from "../../../../codegen/sources/json-schema/linking/plain-keywords.js";

const keywords = `$schema $ref title description format type enum required properties additionalProperties items allOf
  anyOf oneOf not minimum`.split(/\s+/);
const singles = [null, true, 1, "a", "string", {}, { a: {} }, { a: true }, { a: 1 }];
const values = [...singles, [], ...singles.flatMap((one) => [[one], [one, one], ["null", one]])];

test("what passes without a meta-schema meets that of every draft", () => {
  const plain = keywords.flatMap((keyword) => values.map((value) => ({ [keyword]: value }))).filter(isPlainlyValid);
  const isRefused = (schema) => [4, 6, 7, 2019, 2020].some((draft) => metaSchemaErrors(schema, draft).length > 0);
  expect(plain.filter(isRefused)).toEqual([]);
  expect(plain.length).toBeGreaterThan(30);
});
