import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { repository } from "../support/scratch.js";

it.skipIf(!existsSync("/dev/full"))("output that cannot be written is an error, and does not read as a finding", () => {
  const full = openSync("/dev/full", "w");
  const command = ["--import", "tsx", join(repository, "cli/main.ts"), "inspect"];
  const { status, stderr } = spawnSync(process.execPath, command, { input: "0801", stdio: ["pipe", full, "pipe"] });
  closeSync(full);
  expect([status, String(stderr)]).toEqual([
    2,
    expect.stringMatching(/^error: Cannot write to standard output: ENOSPC.*\n$/),
  ]);
});
