import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "everwire/compat";
import { afterAll, expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { fuzzSeed, seededRandom } from "../support/fuzz.js";
import { repository } from "../support/scratch.js";
import { describeShared, readShared } from "../support/shared.js";
import { generated } from "./planted/generated.js";
import { marker, plantInJsonSchema } from "./planted/json-changes.js";
import { jsonEnd, judgeJson } from "./planted/json-judge.js";
import { cloudEvents, nestedUnions, octokit } from "./planted/json-sources.js";
import { plantInProto } from "./planted/proto-changes.js";
import { judgeProto } from "./planted/proto-judge.js";

// Plants one change at a time, and has payloads decide whether it breaks anything: they go through the whole generated
// codecs and validators of both revisions. The check is only asked for its report. `npm run test:planted` runs them all.

const isAll = process.env.PLANTED === "all";
const tally = { breaking: 0, harmless: 0, unexercised: 0, unproven: 0, kinds: new Set() };

/** Holds a report to what the payloads showed, and returns what it got wrong. */
function faultsOf(report, harms, { kind, isAt, mustFail }) {
  const findings = report.cells.flatMap((cell) => cell.findings.map((finding) => ({ ...cell, ...finding })));
  const isHarmless = harms.length === 0 && kind.startsWith("harmless");
  tally[harms.length > 0 ? "breaking" : isHarmless ? "harmless" : "unexercised"]++;
  tally.unproven += Number(findings.some(({ verdict }) => verdict === "unproven"));
  if (harms.length > 0 || isHarmless) tally.kinds.add(kind);
  if (isHarmless)
    return findings
      .map(
        ({ field, type, rule, witness, message }) =>
          `fails on ${field ?? type} [${rule}]: ${witness?.summary ?? message}`,
      )
      .slice(0, 1);
  const isReported = ({ direction, format }) => {
    const here = [...findings, ...(format === "validator" && !mustFail ? report.constraints : [])];
    return here.some(
      (each) => each.direction === direction && (format === "validator" || each.format === format) && isAt(each),
    );
  };
  const said = [...findings, ...report.constraints].map(
    ({ field, type, rule, direction }) => `${field ?? type} ${rule} ${direction}`,
  );
  const show = (value) =>
    JSON.stringify(value, (_, item) => (typeof item === "bigint" ? `${item}` : item)).slice(0, 300);
  return harms
    .filter((harm) => !isReported(harm))
    .slice(0, 1)
    .map(
      ({ direction, format, value }) => `misses ${direction} ${format} ${show(value)}; says [${[...new Set(said)]}]`,
    );
}

function plantJson(source, { plantsPerSchema, payloads, formats }) {
  return (random, project) => {
    const { schema, payloads: real } = source(random);
    project.write({ "old/m.schema.json": schema });
    const older = jsonEnd(project.path("old"), schema, real, random, payloads, formats);
    return Array.from({ length: plantsPerSchema }, () => {
      const plant = plantInJsonSchema(schema, random);
      project.write({ "new/m.schema.json": plant.changed });
      const report = check({ cwd: project.folder, input: ["new"], against: ["old"], formats });
      const newer = jsonEnd(project.path("new"), plant.changed, real, random, payloads, formats);
      // A witness may be a payload that chance did not bring. It is judged like any other.
      const witnesses = (direction) =>
        report.cells
          .filter((cell) => cell.direction === direction)
          .flatMap(({ findings }) =>
            findings.flatMap(({ witness }) => (witness?.text ? [JSON.parse(witness.text)] : [])),
          );
      const ends = [
        [older, "backward"],
        [newer, "forward"],
      ].map(([end, direction]) => ({ ...end, payloads: [...end.payloads, ...end.sift(witnesses(direction))] }));
      const line = project
        .read("new/m.schema.json")
        .split("\n")
        .findIndex((text) => text.includes(marker));
      // An enum that several fields share is reported as itself, and two branches that now take one value as their union.
      const isAt = ({ field = "", position, message }) =>
        plant.name === undefined ||
        (field === "" && position.line === line) ||
        message.endsWith("(oneOf).") ||
        (field.endsWith(`.${plant.name}`) && (line < 0 || source !== nestedUnions || position.line === line));
      const mustFail =
        plant.isConditional &&
        /type|integer|require|null|value to/.test(plant.kind) &&
        !plant.kind.startsWith("harmless");
      const faults = faultsOf(report, judgeJson(...ends, plant, formats), { ...plant, isAt, mustFail });
      return faults.map((fault) => `${plant.kind} at ${plant.name}: ${fault}`);
    }).flat();
  };
}

function plantProto(readFiles, include = []) {
  let older;
  return (random, project) => {
    const files = readFiles();
    const plant = plantInProto(files, random);
    const below = (folder, all) =>
      Object.fromEntries(Object.entries(all).map(([path, text]) => [`${folder}/${path}`, text]));
    project.write({ ...below("old", files), ...below("new", plant.changed) });
    older ??= generated(project.path("old"), { include });
    const { harms, holder } = judgeProto(older, generated(project.path("new"), { include }), plant, random);
    const report = check({ cwd: project.folder, input: ["new"], against: ["old"], include });
    const isAt = ({ type, field }) =>
      holder === plant.owner ? plant.names.some((name) => field === `${holder}.${name}`) : type === holder;
    return faultsOf(report, harms, { ...plant, isAt }).map(
      (fault) => `${plant.kind} at ${plant.owner}.${plant.names[0]}: ${fault}`,
    );
  };
}

/** `counts` are the rounds of the usual run and of the whole one. */
function planting(name, counts, round) {
  test(`no change planted in ${name} is missed, and no harmless one fails`, { timeout: isAll ? 0 : undefined }, () => {
    const seeds = Array.from({ length: counts[Number(isAll)] }, (_, index) => fuzzSeed * 10_000 + index);
    expect(
      seeds.flatMap((seed) => round(seededRandom(seed), workspace()).map((fault) => `seed ${seed}: ${fault}`)),
    ).toEqual([]);
  });
}

const googleapis = join(repository, "node_modules/google-proto-files");
const filesOf = (paths, read) => () => Object.fromEntries(paths.map((path) => [path, read(path)]));
const both = ["msgpack", "json"];

planting(
  "random unions inside unions",
  [10, 130],
  plantJson(nestedUnions, { plantsPerSchema: 4, payloads: 150, formats: both }),
);
planting("GitHub's webhooks", [1, 12], plantJson(octokit, { plantsPerSchema: 5, payloads: 40, formats: ["json"] }));
planting(
  "Google's Cloud Scheduler",
  [5, 70],
  plantProto(
    filesOf(
      ["job", "target"].map((name) => `google/cloud/scheduler/v1/${name}.proto`),
      (path) => readFileSync(join(googleapis, path), "utf8"),
    ),
    [googleapis],
  ),
);

describeShared("outside schemas", () => {
  const otlp = ["trace", "resource", "common", "logs"].map((name) => `opentelemetry/proto/${name}/v1/${name}.proto`);
  planting("OpenTelemetry", [8, 110], plantProto(filesOf(otlp, (path) => readShared(`bench/otlp/${path}`))));
  planting(
    "CloudEvents' .proto",
    [5, 50],
    plantProto(filesOf(["cloudevents.proto"], (path) => readShared(`real/cloudevents/${path}`))),
  );
  planting(
    "CloudEvents' JSON Schema",
    [1, 8],
    plantJson(cloudEvents, { plantsPerSchema: 10, payloads: 60, formats: both }),
  );
});

test("the judges use nothing of the check", () => {
  const folder = join(repository, "test/slow/planted");
  const imports = readdirSync(folder).flatMap((name) =>
    readFileSync(join(folder, name), "utf8").match(/ from "[^"]+"/g),
  );
  expect(imports.filter((line) => /compat|support\/build/.test(line))).toEqual([]);
  expect(imports.length).toBeGreaterThan(10);
});

afterAll(() => {
  const { breaking, harmless, unexercised, unproven, kinds } = tally;
  console.info(
    `${breaking} breaking and ${harmless} harmless changes of ${kinds.size} kinds; ${unexercised} that no payload met; ${unproven} unproven.`,
  );
  expect(unproven).toBeLessThanOrEqual((breaking + harmless) / 100);
  if (isAll) expect([breaking >= 500, harmless >= 200]).toEqual([true, true]);
});
