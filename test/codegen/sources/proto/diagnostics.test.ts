import { describe, expect, it } from "vitest";
import { read } from "./support/read.js";

const proto3 = (text) => `syntax = "proto3";\n${text}`;
const placesOf = ({ diagnostics }) => diagnostics.map(({ position }) => `${position.line}:${position.column}`);

describe("a broken file", () => {
  it("gets the errors of every stage at once, in the order of its lines", () => {
    const { errors } = read(
      proto3(`message Order {
  string id = 1;
  Money total = 2;
  int32 count = 1;
  string note = ;
  bool paid = 5 [depreciated = true];
  bytes tag = 6
}
enum Status { PLACED = 1; }`),
    );
    expect(errors).toEqual([
      'a.proto:4:3: "Money" is not defined. Check its spelling, and import the file that defines it.',
      'a.proto:5:17: The field number 1 is already used by "id". Choose another, such as 7.',
      `a.proto:6:17: Expected the field's number, but found ";". Write a whole number from 1 up.`,
      expect.stringMatching(/^a.proto:7:18: "depreciated" is not a field of .*FieldOptions. Use one of .*deprecated/),
      'a.proto:8:16: Expected ";". End the statement with a semicolon.',
      "a.proto:10:15: The first value of an open enum must be 0. Put a value such as UNSPECIFIED = 0 first.",
    ]);
  });

  it("gets no errors that only follow from a skipped statement", () => {
    expect(placesOf(read(proto3("message Item extends Base {}\nmessage M { Item item = 1; }")))).toEqual(["2:14"]);
    expect(placesOf(read(proto3("enum E { A = ; B = 1; }")))).toEqual(["2:14"]);
  });

  it("has its places counted alike after a byte-order mark, CRLF and block comments", () => {
    const text = '\uFEFFsyntax = "proto3";\r\n/* one\r\ntwo */ message M { X x = 1; }\r\n';
    expect(placesOf(read(text))).toEqual(["3:20"]);
  });

  it("is named when it is an import", () => {
    const { errors } = read({ "a.proto": 'import "b.proto";', "b.proto": "message {}" });
    expect(errors).toEqual([expect.stringMatching(/^b.proto:1:9: Expected the message's name/)]);
  });
});

describe("a name that is not found", () => {
  const remedyOf = (sources, entry) => read(sources, entry && [entry]).diagnostics[0].remedy;

  it("names the import that is missing", () => {
    const files = {
      "a.proto": proto3('import "b.proto"; message M { C c = 1; }'),
      "b.proto": 'import "c.proto";',
      "c.proto": "message C {}",
    };
    expect(remedyOf(files)).toContain('add import "c.proto";');
  });

  it("explains a scope that hides it", () => {
    expect(remedyOf(proto3("package a; message M { message a {} a.M m = 1; }"))).toContain('read as "a.M.a.M"');
  });

  it("suggests the path from the import root", () => {
    const files = { "shop/a.proto": 'import "b.proto";', "shop/b.proto": "" };
    expect(remedyOf(files, "shop/a.proto")).toContain('write "shop/b.proto"');
  });
});

describe("runaway input", () => {
  const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

  it.each([
    ["messages", "message M {".repeat(100_000), "Messages may nest 31 deep."],
    ["groups", `message M { ${"optional group G = 1 {".repeat(100_000)}`, "Messages may nest 31 deep."],
    ["option literals", `option (a) = ${"{ a ".repeat(100_000)}`, "An option may nest 100 levels deep."],
    ["option paths", `option a${".a".repeat(100_000)} = 1;`, "An option may nest 100 levels deep."],
    ["packages", `package a${".a".repeat(100_000)};`, "A package's name may have 511 characters and 101 parts."],
    ["names", `message ${"A".repeat(70_000)} {}`, "A name may have 65535 characters."],
  ])("is refused by the name of its limit: %s", (_, text, message) => {
    expect(read(text).diagnostics.map((diagnostic) => diagnostic.message)).toContain(message);
  });

  it("is refused in one short message for a cycle of 20,000 imports", () => {
    const name = (index) => `f${index % 20_000}.proto`;
    const files = Array.from({ length: 20_000 }, (_, index) => [name(index), `import "${name(index + 1)}";`]);
    const { errors } = read(Object.fromEntries(files), [name(0)]);
    expect(errors).toEqual([expect.stringMatching(/^f19999.proto:1:8: Imports form a cycle: f0.proto -> .{1,250}$/)]);
  });

  it("visits each file of a lattice of imports once", () => {
    const level = (depth) => (depth < 60 ? many(2, (side) => `import public "${depth}-${side}.proto";`) : "");
    const files = Array.from({ length: 120 }, (_, index) => [
      `${index >> 1}-${index & 1}.proto`,
      level((index >> 1) + 1),
    ]);
    expect(read({ "a.proto": level(0), ...Object.fromEntries(files) }).errors).toEqual([]);
  });

  it("is refused for a number of a million digits, without quoting them all", () => {
    const { errors } = read(
      `message M { optional int64 a = 1 [default = ${"9".repeat(1e6)}]; optional bool b = ${"9".repeat(1e6)}; }`,
    );
    expect(errors.map((error) => error.length < 300)).toEqual([true, true]);
  });
});
