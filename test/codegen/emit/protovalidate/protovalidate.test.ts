import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { workspace } from "../../../support/cli.js";
import { protoc } from "../../../support/protoc.js";
import { describeShared } from "../../../support/shared.js";
import { casesText } from "./cases.js";
import { generateRules, sourcesOf } from "./support.js";

describeShared("protovalidate's rules", () => {
  const order = `message Line { int32 quantity = 1 [(rules).int32 = { gte: 1, lte: 99 }]; }
    message Order { string buyer_email = 1 [(rules).string.email = true]; map<string, Line> lines = 2; repeated Line all = 3; }`;

  it("give the path in the value, and a message without the value", () => {
    const { load } = generateRules(sourcesOf(order));
    const value = { buyerEmail: "secret", lines: { tea: { quantity: 0 } }, all: [] };
    const issues = [
      { path: ["buyerEmail"], message: "must be an email address" },
      { path: ["lines", "tea", "quantity"], message: "must be at least 1 and at most 99" },
    ];
    expect(load("a.validate").validateOrder(value).issues).toMatchObject(issues);
    expect(load("a.zod").OrderSchema.safeParse(value).error.issues).toMatchObject(issues);
    expect(
      load("a.validate").validateOrder({ ...value, all: new Array(500).fill({ quantity: 0 }) }).issues,
    ).toHaveLength(100);
    expect(load("a.validate").validateOrder({ ...value, lines: 7 }).issues).toMatchObject([{ keyword: "type" }]);
    expect(load("a.zod").OrderSchema.safeParse({ ...value, lines: 7 }).error.issues).toMatchObject([
      { path: ["lines"] },
    ]);
  });

  it("leave a schema that z.toJSONSchema can describe", () => {
    const { z } = createRequire(import.meta.url)("zod");
    const described = z.toJSONSchema(generateRules(sourcesOf(order)).load("a.zod").OrderSchema);
    expect(described).toMatchObject({ type: "object", properties: { buyerEmail: { type: "string" } } });
  });

  it("hold inside a key map's types", () => {
    const keyMap = { imports: ["a.proto"], messages: { Box: { fields: { lines: { key: 0, type: "Line?[]" } } } } };
    const { load } = generateRules(
      { ...sourcesOf(order), "b.keymap.json": keyMap },
      { input: ["b.keymap.json"], formats: [] },
    );
    const { issues } = load("b.validate").validateBox({ lines: [null, { quantity: 0 }] });
    expect(issues).toMatchObject([{ path: ["lines", 1, "quantity"], keyword: "int32.gte_lte" }]);
  });

  it("get one notice each where they are not enforced", () => {
    const body = `extend buf.validate.StringRules { optional bool slug = 1001 [(buf.validate.predefined).cel = { expression: "true" }]; }
      message M {
        option (buf.validate.message).cel = { id: "m.order", expression: "true" };
        option (buf.validate.message).oneof = { fields: "missing" };
        optional string a = 1 [(rules).cel_expression = "this != 'x'", (rules).string.(slug) = true, (rules).string.min_len = 1];
        repeated string b = 2 [(rules).repeated.items = { cel { id: "b.item" } string { pattern: "a(?i)b" } }];
        optional int32 c = 3 [(rules).string.len = 1];
        optional M d = 4;
      }`;
    const { notices, load } = generateRules(sourcesOf(body, ""), { fields: { "M.d": { raw: true } } });
    expect(notices.map(({ message, position }) => `${position.line}: ${message}`).sort()).toEqual([
      '3: The rule cel "m.order" of M is not enforced: it is written in CEL.',
      "3: The rule oneof of M is not enforced: it must name fields of the message, each once.",
      `6: The rule cel_expression "this != 'x'" of M.a is not enforced: it is written in CEL.`,
      "6: The rule string.[slug] of M.a is not enforced: it is written in CEL.",
      '7: The rule cel "b.item" of M.b is not enforced: it is written in CEL.',
      "7: The rule string.pattern of M.b is not enforced: it is not RE2, or it changes its flags after the start.",
      "8: The rule string of M.c is not enforced: it is for another type.",
      "9: The rule set of M of M.d is not enforced: its value is raw, in an untagged union, or undeclared.",
    ]);
    expect(load("a.validate").validateM({ a: "", b: [] }).issues).toMatchObject([{ keyword: "string.min_len" }]);
  });

  it("are the same from a descriptor set, as a plugin gets them", async () => {
    const project = workspace(sourcesOf(casesText));
    expect(protoc(["--include_imports", "-oset.binpb", "a.proto"], { cwd: project.folder })).toMatchObject({
      ok: true,
    });
    for (const [input, out] of [
      ["set.binpb", "compiled"],
      ["a.proto -I .", "written"],
    ]) {
      expect(await project.run(`generate ${input} --out ${out} --formats protobuf --emit zod`)).toMatchObject({
        status: 0,
      });
    }
    expect(project.read("compiled/a.protovalidate.ts")).toBe(project.read("written/a.protovalidate.ts"));
  });
});
