import { execFileSync } from "node:child_process";
import { chmodSync, closeSync, constants, lstatSync, openSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { writeFileAtomically } from "../../../codegen/output/write-file.js";
import { workspace } from "../../support/cli.js";

test.each(["there.txt", "not/yet.txt"])("a link to %s stays a link", (target) => {
  const { path, read } = workspace({ "there.txt": "old", "links/.keep": "" });
  symlinkSync(`../${target}`, path("links/first"));
  symlinkSync("links/first", path("second"));
  writeFileAtomically(path("second"), "new");
  expect([lstatSync(path("second")).isSymbolicLink(), read(target)]).toEqual([true, "new"]);
});

test("a file keeps its permissions", () => {
  const { path } = workspace({ secret: "old" });
  chmodSync(path("secret"), 0o600);
  writeFileAtomically(path("secret"), "new");
  expect(statSync(path("secret")).mode & 0o777).toBe(0o600);
});

test.skipIf(process.platform === "win32")("a named pipe is written into", () => {
  const { path } = workspace();
  execFileSync("mkfifo", [path("pipe")]);
  const reader = openSync(path("pipe"), constants.O_RDONLY | constants.O_NONBLOCK);
  writeFileAtomically(path("pipe"), "new");
  expect([statSync(path("pipe")).isFIFO(), readFileSync(reader, "utf8")]).toEqual([true, "new"]);
  closeSync(reader);
});
