import { describe, expect, it } from "vitest";
import { build, typeErrors } from "../../../support/build.js";
import { read } from "./support/read.js";

const fieldsOf = (body, syntax = "proto3") => read(`syntax = "${syntax}"; message M { ${body} }`).named("M").fields;
const propertiesOf = (body, syntax) => fieldsOf(body, syntax).map(({ property }) => property);

describe("properties", () => {
  it("are in lower camel case, however the field is spelled", () => {
    const names = ["user_id", "OrderId", "SKU_CODE", "URLPath", "line_2", "_private", "_1"];
    const body = names.map((name, index) => `bool ${name} = ${index + 1};`).join(" ");
    expect(propertiesOf(body)).toEqual(["userId", "orderId", "skuCode", "urlPath", "line2", "private", "_1"]);
  });

  it("stay as they are when a field that would share one is added", () => {
    const first = "optional bool foo_bar = 1;";
    expect(propertiesOf(`optional bool fooBar = 2; ${first}`, "proto2")).toEqual(["fooBar$2", "fooBar"]);
  });

  it("do not follow json_name", () => {
    expect(fieldsOf('bool a_b = 1 [json_name = "c"];')).toMatchObject([{ property: "aB", jsonName: "c" }]);
  });
});

describe("standard options", () => {
  it("set the representation, deprecation and redaction", () => {
    const fields = fieldsOf(`repeated int64 a = 1 [jstype = JS_STRING]; fixed64 b = 2 [jstype = JS_NUMBER];
      bool c = 3 [deprecated = true]; bool d = 4 [debug_redact = true];`);
    expect(fields).toMatchObject([
      { type: { item: { representation: "string" } } },
      { type: { representation: "number" } },
      { deprecated: true },
      { redacted: true },
    ]);
  });

  it("keep reserved numbers and names", () => {
    expect(read('message M { reserved 2, 9 to max; reserved "a"; }').named("M").reserved).toMatchObject({
      numbers: [
        [2, 2],
        [9, 536870911],
      ],
      names: ["a"],
    });
  });
});

describe("comments", () => {
  it("describe what they touch, and nothing when they stand apart", () => {
    const fields = fieldsOf(`
      // Above,
      //   on two lines.
      bool a = 1;
      bool b = 2; // Beside.

      // Apart.

      /**
       * A block.
       */
      bool c = 3;
      bool d = 4;`);
    const descriptions = ["Above,\n  on two lines.", "Beside.", "A block.", undefined];
    expect(fields.map(({ description }) => description)).toEqual(descriptions);
  });
});

describe("extensions", () => {
  const generated = build(
    {
      "base.proto": "package p; message Base { extensions 10 to 19; } message Unused {}",
      "a.proto":
        'import "base.proto"; package q; extend p.Base { optional int64 count = 10; repeated bool flags = 11; }',
    },
    { input: ["a.proto"] },
  );

  it("bring in the message that they extend, and nothing else of its file", () => {
    expect(generated.schema.declarations.map(({ id }) => id)).toEqual(["p.Base"]);
  });

  it("are typed properties of that message", () => {
    const { encodeBase, decodeBase } = generated.load("base.protobuf");
    const value = { "[q.count]": 5n, "[q.flags]": [true] };
    expect([...encodeBase(value)]).toEqual([0x50, 5, 0x58, 1]);
    expect(decodeBase(encodeBase(value))).toEqual(value);
    const text = `import type { Base } from "./generated/base.js";
      export const good: Base = { "[q.count]": 5n };
      export const bad: Base = { "[q.count]": "5" };`;
    expect(typeErrors([...generated.project, { path: "use.ts", text }])).toEqual([
      expect.stringMatching(/^use.ts\(3,/),
    ]);
  });
});
