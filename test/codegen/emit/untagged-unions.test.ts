import { describe, expect, test } from "vitest";
import { build } from "../../support/build.js";

const object = (properties) => ({ type: "object", properties });
const either = { anyOf: [{ $ref: "#/$defs/Leaf" }, { $ref: "#/$defs/Node" }] };

const treeWith = (leaf) =>
  build({
    "a.json": { title: "Tree", ...either, $defs: { Leaf: object(leaf), Node: object({ child: either }) } },
  });

describe.each(["json", "msgpack"])("an untagged union in %s", (format) => {
  const size = { type: "integer" };
  const [older, newer] = [{ size }, { size, width: size, height: size }].map(
    (leaf) => treeWith(leaf).load(`a.${format}`).TreeCodec,
  );

  test("reads a subtree that has new fields, and does not pass over it as one unknown property", () => {
    const value = { child: { child: { size: 1, width: 2, height: 3 } } };
    const bytes = newer.encode(value);
    expect(older.decode(bytes, { unknown: "drop" })).toEqual({ child: { child: { size: 1 } } });
    expect(newer.decode(older.encode(older.decode(bytes)))).toEqual(value);
  });
});
