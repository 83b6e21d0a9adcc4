import { create, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { describe, expect, it } from "vitest";
import { buf } from "../../../support/buf.js";
import { workspace } from "../../../support/cli.js";
import { compileWithProtoc, protoc } from "../../../support/protoc.js";
import { read, readSet } from "./support/read.js";
import { shop } from "./support/shop.js";

const paths = Object.keys(shop);
const ownTypes = ({ declarations }) => declarations.filter(({ imported }) => !imported);
const setOf = (...file) => toBinary(FileDescriptorSetSchema, create(FileDescriptorSetSchema, { file }));

describe("a descriptor set", () => {
  const { bytes } = compileWithProtoc(shop, paths, ["--include_source_info"]);

  it("gives the model of its text, with positions and comments", () => {
    const [compiled, written] = [readSet(bytes), read(shop, paths)];
    expect(compiled.errors).toEqual([]);
    expect(ownTypes(compiled)).toEqual(ownTypes(written));
    expect(compiled.services).toEqual(written.services);
  });

  it("may be imported by a .proto file, and hold a file twice", () => {
    const text = 'import "shop/order.proto"; message Batch { repeated shop.Order orders = 1; }';
    const joined = { bytes: Buffer.concat([bytes, bytes]), location: "set.binpb" };
    expect(read(text, ["a.proto"], [joined]).errors).toEqual([]);
  });

  it("says how to include the imports that it lacks", () => {
    const { errors } = readSet(setOf({ name: "a.proto", dependency: ["b.proto"] }));
    expect(errors).toEqual([expect.stringContaining("--include_imports")]);
  });

  it.each([
    ["is cut short", bytes.subarray(0, 100), "set.binpb is not a binary FileDescriptorSet."],
    ["names a file outside its root", setOf({ name: "../a.proto" }), "is not a binary FileDescriptorSet."],
    ["has code for a name", setOf({ name: "a.proto", messageType: [{ name: "A{};x" }] }), "is not a valid name."],
    ["has an unknown syntax", setOf({ name: "a.proto", syntax: "proto9" }), "is not supported."],
  ])("is refused when it %s", (_, broken, message) => {
    expect(readSet(broken).errors).toEqual([expect.stringContaining(message)]);
  });
});

describe("generate", () => {
  it.each([
    ["protoc", (cwd) => protoc(["--include_imports", "--include_source_info", "-oset.binpb", ...paths], { cwd })],
    ["buf", (cwd) => buf(["build", "-o", "set.binpb"], cwd)],
  ])("makes the same code from what %s compiled as from the text", async (_, compile) => {
    const project = workspace(shop);
    expect(compile(project.folder)).toMatchObject({ ok: true });
    expect(await project.run("generate set.binpb --out compiled --emit grpc")).toMatchObject({ status: 0 });
    expect(await project.run("generate . --out written --emit grpc")).toMatchObject({ status: 0 });
    expect(project.list("compiled")).toEqual(project.list("written"));
    for (const folder of ["shop", "money"]) {
      expect(project.contents(`compiled/${folder}`)).toEqual(project.contents(`written/${folder}`));
    }
  });

  it("takes of a buf image's imports only what is used", async () => {
    const project = workspace(shop);
    buf(["build", "--path", "shop", "-o", "image.bin"], project.folder);
    expect(await project.run("generate image.bin --out out")).toMatchObject({ status: 0 });
    expect(project.read("out/money/money.ts")).toContain("createMoney");
    expect(project.read("out/money/money.ts")).not.toContain("Rate");
  });
});
