import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { generateProject, loadProject } from "../../codegen/index.js";
import { loadModules } from "../../compat/load-modules.js";
import { decodeEnvelope, encodeEnvelope } from "../../src/index.js";
import { fromHex, typeErrors } from "../support/build.js";
import { convertAll } from "../support/convert-all.js";

// Each folder is what one release left with a user: schemas, the code that it generated, and payloads that it wrote.
// Nothing in it is ever refreshed.

const fixtures = join(import.meta.dirname, "fixtures");

describe.each(readdirSync(fixtures))("release %s", async (release) => {
  const folder = join(fixtures, release);
  const read = (path) => readFileSync(join(folder, path), "utf8");
  const { payloads, envelope } = JSON.parse(read("stored.json"));
  const itsCode = readdirSync(join(folder, "code"), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => ({ path, text: read(`code/${path}`) }));
  const todaysCode = (await generateProject(loadProject({ cwd: folder }))).files;

  it("has code that compiles against today's runtime", () => {
    expect(typeErrors(itsCode)).toEqual([]);
  });

  describe.each(Object.entries({ "its code": itsCode, "today's code": todaysCode }))("%s", (_, files) => {
    const load = loadModules(files);

    it("reads its payloads, and writes the same bytes in every format", () => {
      const { count, faults } = convertAll(load("registry").types, payloads);
      expect(faults).toEqual([]);
      expect(count).toBeGreaterThan(payloads.length * 4);
    });

    it("opens its envelope", () => {
      const contract = load("contracts").createCardAddedContract({});
      const { manifest, bytes } = decodeEnvelope(fromHex(envelope));
      const card = contract.deserialize(manifest, bytes);
      expect(card).toEqual({ number: "4242", holder: "A" });
      expect(encodeEnvelope(contract.serialize(card))).toEqual(fromHex(envelope));
    });

    it("validates", () => {
      const { validateProfile } = load("profile.validate");
      expect([{ name: "a", nickname: null }, { name: 1 }].map((value) => validateProfile(value).ok)).toEqual([
        true,
        false,
      ]);
    });
  });
});
