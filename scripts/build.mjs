import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const manifest = readFileSync("package.json", "utf8");

rmSync("dist", { recursive: true, force: true });
for (const project of ["tsconfig.json", "tsconfig.commonjs.json"]) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--project", project], { stdio: "inherit" });
}

// Node.js and bundlers go by the nearest package.json, so this one repeats what the main one says of the runtime.
const { sideEffects, browser } = JSON.parse(manifest.replaceAll("./dist/src/", "./"));
writeFileSync("dist/commonjs/package.json", `${JSON.stringify({ type: "commonjs", sideEffects, browser }, null, 2)}\n`);

// The compiler re-exports through getters, which makes codecs several times slower than one plain object does.
for (const entry of Object.values(JSON.parse(manifest).exports).flatMap((target) => target.require ?? [])) {
  const members = Object.keys(require(`../${entry}`)).map((name) => `  ${name}: exports.${name},\n`);
  appendFileSync(
    entry,
    `module.exports = Object.defineProperty({\n${members.join("")}}, "__esModule", { value: true });\n`,
  );
}
