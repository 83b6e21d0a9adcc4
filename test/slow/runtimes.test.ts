import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { describe, expect, it } from "vitest";
import { inProject, write, writeStripped } from "../../bench/support/folders.js";
import { build, typeErrors } from "../support/build.js";
import { convertAll } from "../support/convert-all.js";
import { everyType } from "../support/every-type.js";
import { payloadsOf } from "../support/payloads.js";
import { repository } from "../support/scratch.js";
import { describeWith } from "../support/shared.js";

const built = build(everyType, { emit: ["validate", "zod", "grpc", "equality", "patch", "bind"] });
const payloads = payloadsOf(built, 12);
const expected = { count: convertAll(built.load("registry").types, payloads).count, faults: [], valid: [true, false] };

/** Calls `use` with a folder whose main.js prints what it made of the payloads. */
const withProgram = (use) =>
  inProject((folder) => {
    for (const { path, text } of built.files) writeStripped(join(folder, path), text);
    writeStripped(
      join(folder, "convert-all.ts"),
      readFileSync(join(repository, "test/support/convert-all.ts"), "utf8"),
    );
    write(
      join(folder, "main.js"),
      `import { convertAll } from "./convert-all.js";
      import { createCard } from "./order.js";
      import { validateCard } from "./order.validate.js";
      import { types } from "./registry.js";
      const valid = [createCard(), { number: 5 }].map((card) => validateCard(card).ok);
      console.log(JSON.stringify({ ...convertAll(types, ${JSON.stringify(payloads)}), valid }));`,
    );
    return use(folder);
  });

const runsOn =
  (program, ...flags) =>
  () =>
    withProgram((cwd) => {
      const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
      expect(JSON.parse(execFileSync(program, [...flags, "main.js"], { cwd, env, encoding: "utf8" }))).toEqual(
        expected,
      );
    });

const noEval = "--disallow-code-generation-from-strings";

describe("generated code", () => {
  it.each(["typescript", "typescript-5"])("compiles under %s", (compiler) => {
    expect(typeErrors(built.project, compiler)).toEqual([]);
  });

  it("runs on this Node.js without code from strings", runsOn(process.execPath, noEval));
  it("runs without Buffer", runsOn(process.execPath, "--import=data:text/javascript,delete globalThis.Buffer"));
});

const runtimes = process.env.EVERWIRE_RUNTIMES;

describeWith("EVERWIRE_RUNTIMES, as .ci/run sets it", Boolean(runtimes), "generated code on other runtimes", () => {
  it("runs on Node.js 24", runsOn(join(runtimes, "node-24/bin/node"), noEval));
  it("runs on Bun", runsOn(join(runtimes, "node_modules/.bin/bun"), "run", "--no-install"));
  it("runs on Deno", runsOn(join(runtimes, "node_modules/.bin/deno"), "run", "--node-modules-dir=manual"));
});

describeWith("Debian's chromium", existsSync("/usr/bin/chromium"), "generated code in a browser", () => {
  it("runs in Chromium", () =>
    withProgram(async (folder) => {
      const { outputFiles } = buildSync({
        entryPoints: [join(folder, "main.js")],
        bundle: true,
        write: false,
        tsconfigRaw: {},
      });
      const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
      try {
        const page = await browser.newPage();
        const [message] = await Promise.all([
          page.waitForEvent("console"),
          page.addScriptTag({ content: outputFiles[0].text }),
        ]);
        expect(JSON.parse(message.text())).toEqual(expected);
      } finally {
        await browser.close();
      }
    }));
});
