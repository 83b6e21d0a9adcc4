import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import * as entryPoint from "../../src/index.js";
import { build, thrown } from "../support/build.js";
import { repository, scratchFolder } from "../support/scratch.js";

const everwire = { ...entryPoint };
const built = build(
  {
    "a.proto": `syntax = "proto3";
      import "google/protobuf/timestamp.proto";
      message M {
        string note = 1; bytes seal = 2; google.protobuf.Timestamp at = 3; map<string, int32> counts = 4; repeated M parts = 5;
      }`,
  },
  { timestamp: "date", emit: ["equality", "validate", "patch"] },
);

const { exports } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
const entries = Object.keys(exports).flatMap((entry) => (exports[entry].require ? `everwire${entry.slice(1)}` : []));

/** Another copy of the generated code and the whole runtime. As under Jest, its realm has Buffer and no TextEncoder. */
function loadInAnotherRealm() {
  const modules = [...entries, ...["a", "registry", "a.equality", "a.validate"].map((path) => `./${path}`)];
  const lines = modules.map((module) => `exports["${module}"] = require("${module}");`);
  const folder = scratchFolder([...built.files, { path: "main.cjs", text: lines.join("\n") }]);
  try {
    const tsconfig = join(repository, "tsconfig.json");
    const { outputFiles } = buildSync({
      entryPoints: [join(folder, "main.cjs")],
      bundle: true,
      write: false,
      format: "cjs",
      platform: "neutral",
      tsconfig,
    });
    const loaded = {};
    runInNewContext(outputFiles[0].text, { exports: loaded, Buffer });
    return loaded;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const other = loadInAnotherRealm();
const blank = { note: "", seal: new Uint8Array(), counts: {}, parts: [] };
const value = {
  note: "Grüße 🍵".repeat(20),
  seal: Uint8Array.of(1),
  at: new Date(1500),
  counts: { a: 1 },
  parts: [blank],
};

describe("values from another realm", () => {
  it.each(["protobuf", "msgpack", "json"])("are written and read in %s", (format) => {
    const [here, there] = [built.load("registry"), other["./registry"]].map(({ types }) => types.M[format]);
    const bytes = here.encode(value);
    expect([...there.encode(value)]).toEqual([...bytes]);
    expect(here.encode(there.decode(bytes))).toEqual(bytes);
    expect([...there.encode(value, { into: new Uint8Array(1000) })]).toEqual([...bytes]);
  });

  it("are created, compared, copied and validated", () => {
    const { equalsM, cloneM } = other["./a.equality"];
    expect(equalsM(other["./a"].createM({ ...value, parts: [{}] }), cloneM(value))).toBe(true);
    expect(equalsM(value, { ...value, at: new Date(1) })).toBe(false);
    expect(other["./a.validate"].validateM({ ...value, $unknown: { protobuf: Uint8Array.of(0x78, 1) } }).ok).toBe(true);
  });

  it("go into envelopes and rows", () => {
    const { encodeEnvelope, toRow, fromRow } = other.everwire;
    const message = { manifest: "größe.v1", bytes: new TextEncoder().encode('{"a":"é"}') };
    expect(everwire.decodeEnvelope(encodeEnvelope(message))).toEqual(message);
    expect(toRow(message)).toEqual({ manifest: "größe.v1", payload: { a: "é" } });
    expect([...fromRow(toRow(message)).bytes]).toEqual([...message.bytes]);
  });
});

describe("errors from another copy", () => {
  const names = Object.keys(everwire).filter((name) => everwire[name].prototype instanceof Error);

  it.each(names)("%s is an instance of the classes that it extends, and of no other", (name) => {
    const error = Object.create(other.everwire[name].prototype);
    const own = Object.create(everwire[name].prototype);
    const expected = names.filter((base) => Object.prototype.isPrototypeOf.call(everwire[base].prototype, own));
    expect(names.filter((base) => error instanceof everwire[base])).toEqual(expected);
  });

  it("are thrown by codecs", () => {
    expect(thrown(() => other["./registry"].types.M.json.decode("{"))).toBeInstanceOf(everwire.DecodeError);
  });

  it("leave a user's subclass its meaning", () => {
    class Mine extends everwire.DecodeError {}
    const [mine, ours] = [Mine, everwire.DecodeError].map((Class) => new Class("malformed", "M", "bad", 0));
    expect([mine instanceof Mine, ours instanceof Mine, mine instanceof other.everwire.DecodeError]).toEqual([
      true,
      false,
      true,
    ]);
    for (const unrelated of [null, undefined, 0, "", "a", Object.create(null), new Error(), { name: "DecodeError" }]) {
      expect(unrelated instanceof everwire.DecodeError).toBe(false);
    }
  });
});
