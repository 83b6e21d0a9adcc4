import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { everwire } from "../everwire.js";

// Plays a pull request in a scratch repository, and checks it with the very command of the workflow file.

const workflow = readFileSync(new URL("schemas.yml", import.meta.url), "utf8");
const command = workflow.match(/run: npx everwire (.+)/)?.[1]?.split(" ") ?? [];
const repository = mkdtempSync(join(tmpdir(), "everwire-ci-"));

function git(...args: string[]): void {
  const settings = ["user.name=Sample", "user.email=sample@example.com", "commit.gpgsign=false"];
  execFileSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd: repository });
}

function commit(subject: string, fields: string[]): void {
  const message = `message Refund {\n${fields.map((field) => `  ${field};\n`).join("")}}\n`;
  writeFileSync(join(repository, "refund.proto"), `syntax = "proto3";\n\npackage shop;\n\n${message}`);
  git("add", ".");
  git("commit", "--quiet", "--message", subject);
  console.log(`\nCommit "${subject}": ${fields.join("; ")}`);
}

try {
  git("init", "--quiet", "--initial-branch=main");
  writeFileSync(join(repository, "everwire.config.json"), '{ "input": ["refund.proto"] }\n');
  commit("Add refunds", ["string order_id = 1", "int32 cents = 2"]);

  git("switch", "--quiet", "--create", "pull-request");
  commit("Make the amount unsigned", ["string order_id = 1", "uint32 cents = 2"]);
  const broken = everwire(repository, ...command);
  // Indented with a bar, or a workflow that runs this sample would take the annotations for its own.
  console.log(broken.output.trimEnd().replace(/^/gm, "| "));
  assert.equal(broken.status, 1);
  assert.match(broken.output, /^::error file=refund\.proto,line=7\b/m);

  commit("Keep the amount, and add a reason", ["string order_id = 1", "int32 cents = 2", "string reason = 3"]);
  assert.equal(everwire(repository, ...command).status, 0);
  console.log("The check caught the breaking commit, and passes the mended one.");
} finally {
  rmSync(repository, { recursive: true });
}
