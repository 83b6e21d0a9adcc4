import type { Constraints } from "../../codegen/model/index.js";
import type { Site } from "./site.js";

type Keyword = Exclude<keyof Constraints, "other">;
/** Whether all that the writer's setting allows, the reader's allows too. */
type Implies = (writer: number, reader: number) => boolean;

const atLeast: Implies = (writer, reader) => writer >= reader;
const atMost: Implies = (writer, reader) => writer <= reader;

/** For each of the reader's keywords, the writer's keywords that can vouch for it. Any other must be equal. */
const vouchers: { [Name in Keyword]?: [Keyword, Implies][] } = {
  minimum: [
    ["minimum", atLeast],
    ["exclusiveMinimum", atLeast],
  ],
  maximum: [
    ["maximum", atMost],
    ["exclusiveMaximum", atMost],
  ],
  exclusiveMinimum: [
    ["exclusiveMinimum", atLeast],
    ["minimum", (writer, reader) => writer > reader],
  ],
  exclusiveMaximum: [
    ["exclusiveMaximum", atMost],
    ["maximum", (writer, reader) => writer < reader],
  ],
  multipleOf: [["multipleOf", (writer, reader) => Number.isInteger(writer / reader)]],
  minLength: [["minLength", atLeast]],
  maxLength: [["maxLength", atMost]],
  minItems: [["minItems", atLeast]],
  maxItems: [["maxItems", atMost]],
  minProperties: [["minProperties", atLeast]],
  maxProperties: [["maxProperties", atMost]],
};

/** Remarks on each of the reader's constraints that a value can break while it meets the writer's. */
export function compareConstraints(site: Site, writer: Constraints = {}, reader: Constraints = {}): void {
  const flat = ({ other, ...named }: Constraints): Map<string, unknown> =>
    new Map(Object.entries({ ...other, ...named }));
  const written = flat(writer);
  for (const [keyword, required] of flat(reader)) {
    const [before, after] = [written.get(keyword), required].map((setting) => JSON.stringify(setting));
    const isVouchedFor = (Object.hasOwn(vouchers, keyword) ? vouchers[keyword as Keyword] : [])?.some(
      ([name, implies]) => written.has(name) && implies(written.get(name) as number, required as number),
    );
    if (before === after || isVouchedFor) continue;
    site.remark("constraint", `The reader has ${keyword} ${after}, and the writer has ${before ?? "none"}.`);
  }
}
