import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, it } from "vitest";
import { generateProject, loadProject } from "../../codegen/index.js";
import { loadModules, runtimeModule } from "../../compat/load-modules.js";
import { toHex, typeErrors } from "../support/build.js";
import { outcomeOf } from "./calls.js";

// Code that release 0.1.0 generated, with calls of it and what they gave on that release's runtime. Between them, they
// run every runtime export that its generator could emit. Nothing here is ever refreshed.

const require = createRequire(import.meta.url);
const release = join(import.meta.dirname, "fixtures/0.1.0");

function projectAt(folder) {
  const read = (path) => ({ path, text: readFileSync(join(folder, path), "utf8") });
  const code = readdirSync(join(folder, "code"), { recursive: true }).filter((path) => path.endsWith(".ts"));
  return {
    folder,
    code: code.map((path) => read(`code/${path}`)),
    userCode: existsSync(join(folder, "user.ts")) ? [read("user.ts")] : [],
    calls: JSON.parse(read("calls.json").text),
  };
}

const [usual, rare] = [projectAt(release), projectAt(join(release, "rare"))];

function open(files, external = require) {
  const load = loadModules(files, external);
  return (path) => load(`code/${path}`);
}

function differences(load, calls) {
  return calls.flatMap(({ returns, throws, ...call }) => {
    const [now, before] = [outcomeOf(load, call), { returns, throws }].map((outcome) =>
      JSON.parse(JSON.stringify(outcome)),
    );
    return isDeepStrictEqual(now, before) ? [] : [JSON.stringify({ ...call, before, now })];
  });
}

/** That release's MessagePack code wrote a converted field that held its zero value, which is now left out. */
const isCorrected = ({ file, name, parameters }) =>
  file === "numbers.msgpack" && name === "encodeSettings" && parameters[0].link?.wire === "";

function useServiceAndContracts(load) {
  const echo = (path, serialize, deserialize, request) => [path, deserialize(serialize(request))];
  const client = load("numbers.grpc").createNotesClient({ makeUnaryRequest: echo });
  expect(client.echo({ text: "a" })).toEqual(["/rare.Notes/Echo", { text: "a" }]);

  const { createContracts, createNotedContract } = load("contracts");
  const steps = { upgrade: { 1: ({ name }) => ({ text: name }) }, downgrade: { 2: ({ text }) => ({ name: text }) } };
  const contracts = createContracts({ noted: createNotedContract(steps) });
  const { manifest, bytes } = contracts.serialize({ contract: "noted", value: { text: "a" } });
  expect([manifest, toHex(bytes)]).toEqual(["noted.v1", "0a 01 41"]);
  expect(contracts.deserialize(manifest, bytes)).toEqual({ contract: "noted", value: { text: "a" } });
}

describe.each(Object.entries({ usual, rare }))("the %s schemas of release 0.1.0", (_, project) => {
  const { folder, code, userCode, calls } = project;

  it("give the same results with the code of that release", () => {
    expect(differences(open([...code, ...userCode]), calls)).toEqual([]);
  });

  it.each(["speed", "size"])("give the same results with today's code for %s", async (optimize) => {
    const { files } = await generateProject(loadProject({ cwd: folder, overrides: { optimize } }));
    const todays = files.map(({ path, text }) => ({ path: `code/${path}`, text }));
    expect(
      differences(
        open([...todays, ...userCode]),
        calls.filter((call) => !isCorrected(call)),
      ),
    ).toEqual([]);
  });
});

it("the code for the rare schemas compiles against today's runtime", () => {
  expect(typeErrors([...rare.code, ...rare.userCode])).toEqual([]);
});

it("the calls run every runtime export that the release's generator could emit", () => {
  const idle = new Set(
    readFileSync(join(release, "runtime-values.txt"), "utf8")
      .split("\n")
      .filter((line) => line && !line.startsWith("#")),
  );
  expect(idle.size).toBe(376);
  const watch = (entry, [name, value]) => {
    const use = () => {
      idle.delete(`${entry} ${name}`);
      return value;
    };
    const get =
      typeof value === "function"
        ? () =>
            (...parameters) =>
              use()(...parameters)
        : use;
    return [name, { get }];
  };
  const external = (specifier) => {
    const [, entry] = specifier.split("watched:");
    if (!entry) return require(specifier);
    const exports = Object.entries(runtimeModule(entry)).map((exported) => watch(entry, exported));
    return Object.defineProperties({}, Object.fromEntries(exports));
  };
  for (const { code, userCode, calls } of [usual, rare]) {
    const files = code.map(({ path, text }) => ({ path, text: text.replaceAll("everwire/runtime", "watched:$&") }));
    const load = open([...files, ...userCode], external);
    for (const call of calls) outcomeOf(load, call);
    if (calls === rare.calls) useServiceAndContracts(load);
  }
  expect([...idle]).toEqual([]);
});
