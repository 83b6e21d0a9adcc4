import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { repository } from "../../support/scratch.js";

/** The files that put any code into a bundle of one export. */
function filesFor(name) {
  const stdin = { contents: `export { ${name} } from "./src/index.ts";`, resolveDir: repository };
  const options = { stdin, absWorkingDir: repository, bundle: true, minify: true, metafile: true, write: false };
  const [{ inputs }] = Object.values(buildSync({ ...options, format: "esm" }).metafile.outputs);
  return Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
}

test.each([
  ["DecodeError", "src/errors.ts", /streams|http|kafka|contracts/],
  ["decodeStream", "src/streams/record-reader.ts", /http|kafka|contracts\/(?!envelope)|web/],
  ["encodeConfluent", "src/kafka/framing.ts", /streams|http|contracts/],
  ["httpHandler", "src/http/handler.ts", /streams\/(?!source)|kafka|contracts/],
])("a bundle of %s leaves the other transports out", (name, own, others) => {
  const files = filesFor(name);
  expect(files).toContain(own);
  expect(files.filter((path) => others.test(path))).toEqual([]);
});
