import { expect, test } from "vitest";
import { buildSchema } from "../../../../codegen/generate.js";
import { Diagnostics } from "../../../../codegen/model/index.js";
import { memoryHost } from "../../../../codegen/sources/memory-host.js";
import { workspace } from "../../../support/cli.js";

function read(value, named) {
  const entries = [{ path: "a.json", location: "a.json", text: JSON.stringify(value) }];
  return buildSchema({ entries, host: memoryHost(entries), named }, {}, new Diagnostics());
}

test.each([[{ name: "shop", port: 80 }], [{ title: "A book", pages: 3 }], [[1]], ["text"], [null]])(
  "%j is no schema: it is listed, or refused if it is named on its own",
  (value) => {
    expect(read(value)).toMatchObject({
      declarations: [],
      unread: [{ what: "a.json", reason: "It holds no schema." }],
    });
    expect(() => read(value, new Set(["a.json"]))).toThrow("a.json:1:1: This file holds no schema.");
  },
);

test.each([
  [{}],
  [true],
  [{ description: "Anything" }],
  [{ minimum: 1, unit: "g" }],
  [{ $schema: "http://json-schema.org/draft-07/schema#", a: 1 }],
])("%j is a schema", (value) => {
  const { declarations, unread } = read(value, new Set(["a.json"]));
  expect([declarations.length, unread]).toEqual([1, undefined]);
});

test("the command line tells a file that is named from one that is found", async () => {
  const project = workspace({ "in/a.json": { type: "string" }, "in/data.yaml": "port: 80" });
  const found = await project.run("generate in --out out");
  expect(found).toMatchObject({ status: 0, stderr: expect.stringContaining("It holds no schema") });
  const named = await project.run("generate in/a.json ./in/data.yaml --out out");
  expect(named).toMatchObject({ status: 2, stderr: expect.stringContaining("This file holds no schema") });
});
