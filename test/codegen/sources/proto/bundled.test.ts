import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { compileWithProtoc, protocInclude } from "../../../support/protoc.js";
import { differences } from "./support/facts.js";
import { read } from "./support/read.js";

const paths = readdirSync(protocInclude, { recursive: true }).filter((path) => path.endsWith(".proto"));

it.each(paths)("has %s built in, with the types of protoc's own", (path) => {
  const files = { "a.proto": `import "${path}";` };
  const model = read(files);
  expect(model.errors).toEqual([]);
  expect(differences(model, compileWithProtoc(files).bytes, ["a.proto"])).toEqual([]);
});

it("prefers the user's copy of a built-in file", () => {
  const { named } = read({
    "a.proto": 'import "google/protobuf/empty.proto";',
    "google/protobuf/empty.proto": "package google.protobuf; message Empty { optional bool mine = 1; }",
  });
  expect(named("google.protobuf.Empty").fields).toMatchObject([{ name: "mine" }]);
});
