import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { inProject, write, writeStripped } from "../../bench/support/folders.js";
import { build } from "../support/build.js";

const { files } = build({
  "a.proto": `syntax = "proto3"; import "google/protobuf/struct.proto";
    message M { string text = 1; M next = 2; repeated fixed32 list = 3; google.protobuf.Value free = 4; int64 wide = 5;
      repeated M children = 6; }`,
});

/** What `body` prints in a process with a 128 MB heap. */
const printed = (body) =>
  inProject((cwd) => {
    for (const { path, text } of files) writeStripped(join(cwd, path), text);
    write(
      join(cwd, "main.js"),
      `import { types } from "./registry.js";
      const { protobuf, msgpack, json } = types.M;
      const hex = (text) => Buffer.from(text, "hex");
      const repeat = (start, unit, size = 5e7) => Buffer.concat([Buffer.from(start), Buffer.alloc(size, unit)]);
      const codeOf = (codec, bytes, options) => { try { codec.decode(bytes, options); } catch (error) { return error.name + " " + error.code; } };
      console.log(JSON.stringify((() => { ${body} })()));`,
    );
    return JSON.parse(execFileSync(process.execPath, ["--max-old-space-size=128", "--expose-gc", "main.js"], { cwd }));
  });

it("refuses a payload that is past a limit before it fills the heap", async () => {
  const cases = [
    ['protobuf, hex("0affffffff07")', "truncated"],
    ['protobuf, hex("1affffffff07")', "truncated"],
    ['protobuf, repeat("", hex("7b"))', "too_deep"],
    ['protobuf, repeat("(", hex("ff"))', "malformed"],
    ['msgpack, hex("8101dbffffffff")', "truncated"],
    ['msgpack, hex("8103ddffffffff")', "truncated"],
    ['msgpack, repeat(hex("8109"), hex("91"))', "too_deep"],
    ['msgpack, repeat("", hex("8102"))', "too_deep"],
    ['msgpack, hex("c70663d27fffffff00")', "too_large"],
    [`json, repeat('{"free":', "[")`, "too_deep"],
    [`json, repeat('{"other":', "[")`, "too_deep"],
    [`json, repeat("", '{"next":')`, "too_deep"],
    [`json, Buffer.concat([repeat('{"wide":', "1"), Buffer.from("}")])`, "too_large"],
  ];
  const codes = await printed(`return [${cases.map(([call]) => `codeOf(${call})`)}];`);
  expect(codes).toEqual(cases.map(([, code]) => `DecodeError ${code}`));
});

// This needs a plain process: in Vitest's, an import that is read on a full stack comes out undefined.
it("turns a full stack into too_deep when maxDepth is lifted", async () => {
  const calls = [
    'protobuf, repeat("", hex("7b"))',
    'msgpack, repeat("", hex("8102"))',
    'msgpack, repeat("", hex("810691"))',
    'msgpack, repeat(hex("8109"), hex("91"))',
    `json, repeat("", '{"next":')`,
    `json, repeat("", '{"children":[')`,
    `json, repeat('{"free":', "[")`,
    `json, repeat('{"other":', "[")`,
  ];
  const codes = await printed(`
    const cyclic = protobuf.decode(hex(""));
    cyclic.next = cyclic;
    const writes = [protobuf, msgpack, json].map(({ encode }) => codeOf({ decode: encode }, cyclic, { maxDepth: Infinity }));
    return [${calls.map((call) => `codeOf(${call}, { maxDepth: Infinity })`)}, ...writes];`);
  expect(codes).toEqual([...calls.map(() => "DecodeError too_deep"), ...Array(3).fill("EncodeError too_deep")]);
});

it("reads a million unknown fields within that heap", async () => {
  expect(await printed('return protobuf.encode(protobuf.decode(repeat("", hex("7801"), 2e6))).length;')).toBe(2e6);
});

it("does not let short strings keep their huge inputs alive", async () => {
  // Sixty inputs of 4 MB would not fit if the strings held on to them as text.
  const result = await printed(`
    const kept = [];
    for (const codec of [protobuf, msgpack, json]) {
      const blank = protobuf.decode(hex(""));
      const bytes = codec.encode({ ...blank, text: "a string long enough to be a slice", next: { ...blank, text: "x".repeat(4e6) } });
      for (let count = 0; count < 60; count++) kept.push(codec.decode(codec === json && count % 2 ? Buffer.from(bytes).toString() : bytes.slice()).text);
    }
    gc();
    const { heapUsed, external } = process.memoryUsage();
    return { count: kept.length, small: heapUsed + external < 1e8 };`);
  expect(result).toEqual({ count: 180, small: true });
});
