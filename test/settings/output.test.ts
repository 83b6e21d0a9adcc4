import { describe, expect, test } from "vitest";
import { build, thrown, typeErrors } from "../support/build.js";
import { urlConverter } from "../support/every-type.js";
import { sources } from "./sources.js";

const userCode = `${urlConverter}
  import type { Hooks } from "everwire";
  import type { Card } from "./generated/doc.js";
  export const card: Hooks<Card> = { afterDecode: (value) => value };
  export const numbers = { read: (wire: number): Date => new Date(wire), write: (app: Date): number => app.getTime() };
  export const wrong: Hooks<{ other: string }> = { afterDecode: (value) => value };`;

const settings = {
  readonly: true,
  fields: {
    "Doc.link*": { convert: "./user.js#url" },
    "Doc.count": { int64: "number" },
    "Doc.counts": { int64: "string" },
    "Doc.total": { raw: true },
    "Doc.enabled": { lenient: true, aliases: ["on"] },
    "Doc.prices": { ignoreKeys: ["$*"] },
  },
  types: { Card: { hooks: "./user.js#card" } },
  views: { log: { allow: ["Doc.count"] } },
};

/** What each setting brings into generated code. */
const traces = [
  /fromWire/,
  /toWire/,
  /afterDecode/,
  /writeHooked/,
  /Raw/,
  /Lenient/,
  /aliases/,
  /matchesGlob/,
  /fromDigits/,
  /LogView/,
];

const misuses = [
  'createDoc({ link: "a" });',
  'createDoc({ links: ["a"] });',
  'createDoc({ linksByName: { a: "a" } });',
  "createDoc({ count: 1n });",
  "createDoc({ counts: [1] });",
  "createDoc({ total: { cents: 1 } });",
  "createDoc({ enabled: null });",
  "createDoc().enabled = true;",
  "createDoc().parts?.push({});",
];

const use = {
  path: "use.ts",
  text: [
    'import { createDoc } from "./generated/doc.js";',
    'createDoc({ link: new URL("a:"), links: [new URL("a:")], count: 1, counts: ["1"] }).total?.bytes.length;',
    ...misuses,
  ].join("\n"),
};

describe.each(sources)("the output for $source", ({ files }) => {
  const generate = (config) => build({ ...files, "user.ts": userCode }, config);
  const textOf = (config) =>
    generate(config)
      .files.map(({ text }) => text)
      .join("");

  test("has no code for settings that are not used", () => {
    const [plain, configured] = [textOf({}), textOf(settings)];
    expect(traces.filter((trace) => !trace.test(configured))).toEqual([]);
    expect(traces.filter((trace) => trace.test(plain))).toEqual([]);
  });

  test("is not changed by the outputs on request", () => {
    expect(generate({ emit: ["zod", "equality", "patch", "bind"] }).files).toEqual(
      expect.arrayContaining(generate({}).files),
    );
  });

  test("compiles, and refuses each misuse of its settings, and user code of the wrong type", () => {
    const wrongConverter = { fields: { "Doc.link": { convert: "./user.js#numbers" } } };
    const wrongHooks = { types: { Money: { hooks: "./user.js#wrong" } } };
    const projects = {
      right: [...generate(settings).project, use],
      converter: generate(wrongConverter).project,
      hooks: generate(wrongHooks).project,
    };
    const all = Object.entries(projects).flatMap(([folder, project]) =>
      project.map(({ path, text }) => ({ path: `${folder}/${path}`, text })),
    );
    const places = typeErrors(all).flatMap((line) => /^right\/\S+\(\d+|^[^\s(]+/.exec(line) ?? []);
    const codecs = (folder) => ["json", "msgpack", "protobuf"].map((format) => `${folder}/generated/doc.${format}.ts`);
    expect([...new Set(places)]).toEqual([
      ...codecs("converter"),
      ...codecs("hooks"),
      ...misuses.map((_, index) => `right/use.ts(${index + 3}`),
    ]);
  });

  test("is refused when a setting matches no field", () => {
    expect(thrown(() => generate({ fields: { "Doc.totl": { raw: true } } })).message).toContain(
      'Did you mean "Doc.total"?',
    );
  });
});
