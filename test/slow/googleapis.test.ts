import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import { generateProject, loadProject } from "../../codegen/index.js";
import { descriptorDifferences } from "../codegen/sources/proto/support/descriptors.js";
import { differences } from "../codegen/sources/proto/support/facts.js";
import { readFolder } from "../codegen/sources/proto/support/read.js";
import { seededRandom } from "../support/fuzz.js";
import { descriptorSetOf } from "../support/protoc.js";
import { repository } from "../support/scratch.js";
import { typeErrors } from "../support/type-errors.js";

// `npm run test:googleapis` compares every file.

const root = join(repository, "node_modules/google-proto-files");
const paths = readdirSync(root, { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".proto") && !/^(build|node_modules)\//.test(path))
  .sort();

const random = seededRandom();
const sample = Array.from({ length: 60 }, () => paths[random(paths.length)]);
const taken = (path) => descriptorSetOf(root, [path]).ok;

/** Files go together while protoc takes them so, as they share most of their imports. */
function compare(entries, counts) {
  const { ok, bytes } = descriptorSetOf(root, entries);
  if (!ok && entries.length > 1) return entries.flatMap((entry) => compare([entry], counts));
  counts[ok ? "taken" : "refused"] += entries.length;
  const model = readFolder(root, entries);
  if (!ok) return model.ok ? [`${entries[0]} is refused by protoc alone`] : [];
  return model.ok ? [...differences(model, bytes, entries), ...descriptorDifferences(model, bytes)] : model.errors;
}

function byFolder(files) {
  const folders = new Map(files.map((path) => [posix.dirname(path), []]));
  for (const path of new Set(files)) folders.get(posix.dirname(path)).push(path);
  return [...folders.values()];
}

describe("google-proto-files", () => {
  const wantsAll = process.env.GOOGLEAPIS === "all";

  it("is read as protoc reads it: types, numbers, presence, packing, JSON names, defaults and descriptors", {
    timeout: 0,
  }, () => {
    const counts = { taken: 0, refused: 0 };
    const chosen = wantsAll ? paths : ["google/cloud/dataplex/v1/resources.proto", ...sample];
    const found = byFolder(chosen).flatMap((entries) => compare(entries, counts));
    console.info(`protoc took ${counts.taken} files and refused ${counts.refused}; ${found.length} differences.`);
    expect(found).toEqual([]);
    expect(counts.taken).toBeGreaterThan(chosen.length / 2);
  });

  it("generates code that compiles under the strict flags", async () => {
    const input = sample.filter(taken);
    const project = loadProject({
      cwd: root,
      configFile: false,
      overrides: { input, include: ["."], emit: ["grpc", "rpc", "descriptors"] },
    });
    expect(typeErrors((await generateProject(project)).files)).toEqual([]);
  });
});
