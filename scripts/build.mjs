import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
for (const project of ["tsconfig.json", "tsconfig.commonjs.json"]) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--project", project], { stdio: "inherit" });
}

// Node.js and bundlers go by the nearest package.json, so this one repeats what the main one says of the runtime.
const { sideEffects, browser } = JSON.parse(readFileSync("package.json", "utf8").replaceAll("./dist/src/", "./"));
writeFileSync("dist/commonjs/package.json", `${JSON.stringify({ type: "commonjs", sideEffects, browser }, null, 2)}\n`);
