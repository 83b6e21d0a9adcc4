import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { inProject, write, writeStripped } from "../../bench/support/folders.js";
import { build } from "../support/build.js";

const { files } = build({
  "a.proto": `syntax = "proto3";
    message Row { map<string, int32> named = 1; map<int32, int32> numbered = 2; }
    message M { string id = 1; repeated string others = 2; }`,
});

const script = `import { types } from "./registry.js";
  /** The bytes of heap that each result of \`make\` keeps alive. */
  function heldOnce(make) {
    gc();
    const before = process.memoryUsage().heapUsed;
    const kept = Array.from({ length: 3000 }, make);
    gc();
    return (process.memoryUsage().heapUsed - before) / kept.length;
  }
  // The engine also compiles and frees code in the heap, which one measurement may catch.
  const held = (make) => [0, 1, 2].map(() => heldOnce(make)).sort((a, b) => a - b)[1];
  const figures = {};
  for (const format of ["protobuf", "msgpack", "json"]) {
    const { encode, decode } = types.Row[format];
    for (const keys of [[200, 404, 500], [1000], [40], [3, 900, 1800, 2700], [...Array(100).keys()]]) {
      const map = Object.fromEntries(keys.map((key) => [key, 1]));
      const text = JSON.stringify(map);
      const bytes = encode({ named: map, numbered: map });
      const native = held(() => JSON.parse(text));
      for (const name of ["named", "numbered"]) {
        figures[\`\${format}, \${name} up to \${keys.at(-1)}\`] = held(() => decode(bytes)[name]) / native;
      }
    }
    const bytes = types.M[format].encode({ id: "i".repeat(36), others: Array(100).fill("another string") });
    figures[\`\${format}, id\`] = held(() => types.M[format].decode(bytes).id);
  }
  console.log(JSON.stringify(figures));`;

it("keeps maps with integer keys near what JSON.parse makes of them, and little behind a string", () =>
  inProject((cwd) => {
    for (const { path, text } of files) writeStripped(join(cwd, path), text);
    write(join(cwd, "main.js"), script);
    const figures = Object.entries(
      JSON.parse(execFileSync(process.execPath, ["--expose-gc", "--single-threaded", "main.js"], { cwd })),
    );
    expect(figures).toHaveLength(33);
    expect(figures.filter(([name, figure]) => figure > (name.endsWith("id") ? 320 : 3))).toEqual([]);
  }));
