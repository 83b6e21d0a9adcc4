import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "everwire/compat";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { repository } from "../support/scratch.js";

const [older, newer] = ["octokit-webhooks-schemas-7.5.1", "@octokit/webhooks-schemas"].map((name) =>
  join(repository, "node_modules", name, "schema.json"),
);
const fieldsIn = ({ cells }) => [
  ...new Set(cells.flatMap(({ findings }) => findings.map(({ field, verdict }) => `${field} ${verdict}`))),
];

test("GitHub's webhooks from 7.5.1 to 7.6.1 fail on node_id, and the notes are about what changed", () => {
  const report = check({ configFile: false, input: [newer], against: [older] });
  expect(fieldsIn(report).sort()).toEqual(
    ["DiscussionAnswered.Discussion.Category", "DiscussionCategory", "DiscussionUnanswered.Discussion.Category"].map(
      (type) => `${type}.node_id rejects`,
    ),
  );
  expect([...report.notes, ...report.constraints].map(({ field, type, rule }) => `${field ?? type} ${rule}`)).toEqual([
    "MergeGroupEvent union-case-added",
    "DiscussionCategory.node_id constraint-loosened",
  ]);
});

test("a required property that is planted in 37 of its events is found in each", () => {
  const schema = JSON.parse(readFileSync(newer, "utf8"));
  const events = Object.keys(schema.definitions).filter(
    (name) => name.includes("$") && schema.definitions[name].properties,
  );
  const planted = events
    .filter((_, index) => index % 5 === 0)
    .slice(0, 37)
    .map((name, index) => {
      schema.definitions[name].properties[`planted${index}`] = { type: "string" };
      schema.definitions[name].required.push(`planted${index}`);
      return `planted${index} rejects`;
    });
  const { folder } = workspace({ "schema.json": schema });
  const report = check({ cwd: folder, input: ["schema.json"], against: [newer], formats: ["json"], mode: "backward" });
  expect(planted).toHaveLength(37);
  expect(
    fieldsIn(report)
      .map((text) => text.split(".").at(-1))
      .sort(),
  ).toEqual(planted.sort());
});
