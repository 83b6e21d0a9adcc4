import { spawnSync } from "node:child_process";
import { decode, encode } from "@msgpack/msgpack";
import { expect, test } from "vitest";
import { build, fromHex } from "../../../support/build.js";
import { everyType, sampleValues } from "../../../support/every-type.js";
import { messageCodec } from "../../../support/key-map.js";
import { describeWith } from "../../../support/shared.js";

const built = build(everyType, { formats: ["msgpack"] });
const codecFor = ({ module, name }, from = built) => from.load(`${module}.msgpack`)[`${name}Codec`];
const samples = sampleValues(built.schema, 30).map(([declaration, value]) => ({
  declaration,
  value,
  codec: codecFor(declaration),
}));

test("seeded values of every type come back the same, with nothing unknown", () => {
  for (const { codec, value } of samples)
    expect(codec.decode(codec.encode(value), { unknown: "reject" })).toEqual(value);
});

test("a reader takes what is written in another layout", () => {
  const types = { "shop.*": { layout: "names" }, "fleet.*": { layout: "names" }, "legacy.Job": { layout: "array" } };
  const other = build(everyType, { formats: ["msgpack"], types });
  for (const { declaration, codec, value } of samples) {
    expect(codec.decode(codecFor(declaration, other).encode(value))).toEqual(value);
    expect(codecFor(declaration, other).decode(codec.encode(value))).toEqual(value);
  }
});

const plain = messageCodec(
  {
    id: "uint32",
    text: "string",
    data: "bytes",
    ratio: "double",
    tags: "map<string, int8[]>",
    at: "timestamp",
    big: "int64",
  },
  { layout: "names" },
  { timestamp: "date" },
);

test("@msgpack/msgpack reads our bytes, and we read its", () => {
  const value = {
    id: 4e9,
    text: "語",
    data: Uint8Array.of(1),
    ratio: 0.5,
    tags: { a: [-1] },
    at: new Date(1500),
    big: -(2n ** 63n),
  };
  expect(decode(plain.encode(value), { useBigInt64: true })).toEqual(value);
  expect(plain.decode(encode(value, { useBigInt64: true }))).toEqual(value);
});

// Debian's own, which its python3-* packages are for.
const runPython = (script, lines = []) =>
  spawnSync("/usr/bin/python3", ["-c", script], { input: lines.join("\n"), encoding: "utf8", maxBuffer: 1e8 });

/** Passes each payload through the body of a Python function of `data`. */
function throughPython(modules, body, payloads) {
  const script = `import sys, ${modules}\ndef change(data):\n${body}\nfor line in sys.stdin: print(change(bytes.fromhex(line)).hex())`;
  const { stdout, stderr } = runPython(
    script,
    payloads.map((bytes) => Buffer.from(bytes).toString("hex")),
  );
  expect(stderr).toBe("");
  return stdout.trim().split("\n").map(fromHex);
}

describeWith("python3-msgpack", runPython("import msgpack").status === 0, "python3-msgpack", () => {
  test("sees the values that we mean", () => {
    const value = {
      id: 1,
      text: "é",
      data: Uint8Array.of(97),
      ratio: 2,
      tags: { a: [-1] },
      at: new Date(1500),
      big: 2n ** 62n,
    };
    const [shown] = throughPython("msgpack", " return ascii(msgpack.unpackb(data)).encode()", [plain.encode(value)]);
    expect(new TextDecoder().decode(shown)).toBe(
      "{'id': 1, 'text': '\\xe9', 'data': b'a', 'ratio': 2.0, 'tags': {'a': [-1]}, 'at': Timestamp(seconds=1, nanoseconds=500000000), 'big': 4611686018427387904}",
    );
  });

  test("reads values of every type, and we read what it writes of them", () => {
    const body = " return msgpack.packb(msgpack.unpackb(data, strict_map_key=False))";
    const repacked = throughPython(
      "msgpack",
      body,
      samples.map(({ codec, value }) => codec.encode(value)),
    );
    expect(samples.map(({ codec }, index) => codec.decode(repacked[index]))).toEqual(samples.map(({ value }) => value));
  });
});

describeWith("python3-lz4 and python3-msgpack", runPython("import lz4, msgpack").status === 0, "python3-lz4", () => {
  const long = {
    id: 1,
    text: "abc".repeat(40_000),
    data: Uint8Array.from({ length: 9000 }, (_, index) => (index * index) % 251),
    ratio: 0,
    tags: {},
    at: new Date(0),
    big: 0n,
  };
  const all = [...samples, { codec: plain, value: long }];

  test.each([
    [
      99,
      " return msgpack.packb(msgpack.ExtType(99, b'\\xd2' + len(data).to_bytes(4, 'big') + lz4.block.compress(data, store_size=False)))",
    ],
    [
      98,
      ` parts = [data[at:at + 300] for at in range(0, len(data), 300)]
 head = msgpack.ExtType(98, b''.join(msgpack.packb(len(part)) for part in parts))
 return msgpack.packb([head] + [lz4.block.compress(part, mode='high_compression', store_size=False) for part in parts])`,
    ],
  ])("makes blocks that we expand from extension %i", (_, body) => {
    const wrapped = throughPython(
      "msgpack, lz4.block",
      body,
      all.map(({ codec, value }) => codec.encode(value)),
    );
    expect(all.map(({ codec }, index) => codec.decode(wrapped[index]))).toEqual(all.map(({ value }) => value));
  });
});
