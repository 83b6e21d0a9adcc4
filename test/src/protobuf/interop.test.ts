import { create, createFileRegistry, fromBinary, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import protobufjs from "protobufjs";
import { expect, it } from "vitest";
import { reference } from "../../../codegen/model/index.js";
import { RandomValues } from "../../../compat/values/random.js";
import { build, toHex } from "../../support/build.js";
import { keyedTypes, sampleValues } from "../../support/every-type.js";
import { compileWithProtoc, inFolder, protoc } from "../../support/protoc.js";

const { schema, load } = build(keyedTypes, { formats: ["protobuf"] });
const codecOf = ({ module, name }) => load(`${module}.protobuf`)[`${name}Codec`];
const protos = { "order.proto": keyedTypes["order.proto"], "job.proto": keyedTypes["job.proto"] };

function samples(id, count) {
  const random = new RandomValues(schema, 7);
  const codec = codecOf(schema.declarations.find((declaration) => declaration.id === id));
  return { codec, values: Array.from({ length: count }, () => random.next(reference(id))) };
}

it("gives back every value of every source language", () => {
  for (const [declaration, value] of sampleValues(schema, 60)) {
    const codec = codecOf(declaration);
    expect(codec.decode(codec.encode(value))).toStrictEqual(value);
  }
});

it.each(["shop.Order", "legacy.Job"])("protoc reads our %s, and we read what it writes back", (id) => {
  const { codec, values } = samples(id, 15);
  inFolder(protos, (cwd) => {
    const run = (flag, input) => protoc([`--${flag}=${id}`, ...Object.keys(protos)], { cwd, input });
    for (const value of values) {
      const text = run("decode", codec.encode(value));
      expect(text.stderr).toBe("");
      expect(codec.decode(run("encode", text.stdout).stdout)).toStrictEqual(value);
    }
  });
});

it("writes the same bytes as protobuf-es", () => {
  const registry = createFileRegistry(
    fromBinary(FileDescriptorSetSchema, compileWithProtoc(protos, ["order.proto"]).bytes),
  );
  const type = registry.getMessage("shop.Order");
  const { codec, values } = samples("shop.Order", 200);
  // protobuf-es keeps a map in a plain object, and loses this key.
  for (const bytes of values
    .map((value) => codec.encode(value))
    .filter((bytes) => !Buffer.from(bytes).includes("__proto__"))) {
    expect(toHex(toBinary(type, fromBinary(type, bytes)))).toBe(toHex(bytes));
  }
  expect(toHex(codec.encode(codec.decode(toBinary(type, create(type)))))).toBe("");
});

it("protobufjs reads our bytes, and we read what it writes back", () => {
  const text = `syntax = "proto3";
    message Item { string sku = 1; sint64 cents = 2; repeated fixed32 codes = 3; }
    message M { repeated Item items = 1; optional double weight = 2; bytes digest = 3; oneof by { uint64 id = 4; Item item = 5; } }`;
  const own = build({ "a.proto": text });
  const { MCodec } = own.load("a.protobuf");
  const theirs = protobufjs.parse(text).root.lookupType("M");
  const random = new RandomValues(own.schema, 3);
  for (let count = 0; count < 200; count++) {
    const value = random.next(reference("M"));
    expect(MCodec.decode(theirs.encode(theirs.decode(MCodec.encode(value))).finish())).toStrictEqual(value);
  }
});
