import { isDeepStrictEqual } from "node:util";
import { createFileRegistry, fromBinary, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { expect, it } from "vitest";
import { DecodeError } from "../../src/index.js";
import { inputFor } from "../src/protobuf/support.js";
import { build, toHex } from "../support/build.js";
import { keyedTypes, sampleValues } from "../support/every-type.js";
import { fuzzRuns, seededRandom } from "../support/fuzz.js";
import { compileWithProtoc, inFolder, protoc } from "../support/protoc.js";

const plain = `syntax = "proto3";
  enum E { A = 0; B = 1; }
  message M {
    int32 a = 1; sint64 b = 2; optional double c = 3; string d = 4; bytes e = 5; M f = 6; repeated M g = 7;
    repeated uint32 h = 8; repeated fixed64 i = 9; oneof o { bool j = 10; M k = 11; } E l = 12; repeated string m = 13;
  }`;
const seeds = ["speed", "size"].flatMap((optimize) => {
  const { schema, load } = build({ ...keyedTypes, "plain.proto": plain }, { formats: ["protobuf"], optimize });
  return sampleValues(schema, 10).map(([{ id, module, name }, value]) => {
    const codec = load(`${module}.protobuf`)[`${name}Codec`];
    return { id, codec, bytes: codec.encode(value) };
  });
});

function attempt(codec, bytes, options) {
  try {
    return { value: codec.decode(bytes, options) };
  } catch (error) {
    if (error instanceof DecodeError && error.offset <= bytes.length) return undefined;
    throw new Error(`${codec.typeName} on ${toHex(bytes)}`, { cause: error });
  }
}

it("returns a value that can be written and read again, or throws DecodeError", () => {
  const random = seededRandom();
  let accepted = 0;
  for (let run = 0; run < fuzzRuns(20_000); run++) {
    const seed = seeds[random(seeds.length)];
    const bytes = inputFor(seed, random);
    const read = attempt(seed.codec, bytes);
    if (!read) continue;
    accepted++;
    let written;
    try {
      written = seed.codec.encode(read.value);
    } catch (error) {
      // Readers take any nanos in a timestamp, as the conformance suite expects.
      if (/an integer from 0 to 999999999/.test(error.message)) continue;
      throw new Error(`${seed.id} on ${toHex(bytes)}`, { cause: error });
    }
    if (!isDeepStrictEqual(seed.codec.decode(written), read.value)) expect.fail(`${seed.id} changes ${toHex(bytes)}`);
  }
  expect(accepted).toBeGreaterThan(fuzzRuns(20_000) / 10);
  expect(Object.keys(Object.prototype)).toEqual([]);
});

it("agrees with protobuf-es, or else with protoc", () => {
  const sources = { "a.proto": plain };
  const type = createFileRegistry(fromBinary(FileDescriptorSetSchema, compileWithProtoc(sources).bytes)).getMessage(
    "M",
  );
  const own = seeds.filter(({ id }) => id === "M");
  const random = seededRandom();
  const disputed = [];
  let agreed = 0;
  for (let run = 0; run < fuzzRuns(5000); run++) {
    const seed = own[random(own.length)];
    const { codec } = seed;
    const bytes = inputFor(seed, random);
    const ours = attempt(codec, bytes, { unknown: "drop" });
    let theirs;
    try {
      theirs = { value: codec.decode(toBinary(type, fromBinary(type, bytes, { readUnknownFields: false }))) };
    } catch {}
    if (isDeepStrictEqual(ours, theirs)) agreed++;
    else disputed.push([codec, bytes]);
  }
  expect(agreed).toBeGreaterThan(disputed.length);

  // protobuf-es reads a known number as its declared type whatever the wire type, and lets a value overrun its message.
  inFolder(sources, (cwd) => {
    for (const [codec, input] of disputed.slice(0, Math.min(fuzzRuns(5000) / 50, 5000))) {
      const textOf = (bytes) => protoc(["--decode=M", "a.proto"], { cwd, input: bytes });
      const [ours, theirs] = [attempt(codec, input), textOf(input)];
      expect(Boolean(ours), toHex(input)).toBe(theirs.ok);
      if (ours) expect(`${textOf(codec.encode(ours.value)).stdout}`, toHex(input)).toBe(`${theirs.stdout}`);
    }
  });
});
