import { expect, it } from "vitest";
import { withWorstInputs } from "../../bench/worst/project.js";

/** The first pattern that matches a case gives its outcome. */
const outcomes = [
  [/^httpHandler: empty/, "413"],
  [/^httpHandler: a long key/, "400"],
  [/^connectHandler/, "429"],
  [/^decodeStream/, "StreamError too_large"],
  [/^convert/, "PayloadError too_large"],
  [/^validate: an issue/, "100 issues"],
  [/^bind/, "BindError"],
  [/./, "done"],
];

it("no entry point fills a heap of 128 MB with its worst input", { timeout: 600_000 }, () =>
  withWorstInputs((names, measure) => {
    expect(names.length).toBeGreaterThan(20);
    for (const name of names) {
      const [, expected] = outcomes.find(([pattern]) => pattern.test(name));
      // A million rows would not fit either, and take less time.
      const size = name.startsWith("inspect") ? 1.2e6 : 4e6;
      expect.soft(measure(name, size, ["--max-old-space-size=128"]).outcome, name).toBe(expected);
    }
  }),
);
