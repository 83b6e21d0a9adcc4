import { expect, test } from "vitest";
import { typeErrors } from "../support/build.js";
import { buildThing, officialGroups } from "../support/json-schema.js";
import { describeShared, readShared } from "../support/shared.js";

describeShared("the official JSON Schema test suite", () => {
  function expectAll(groups, config) {
    const files = groups.flatMap(({ path, description, tests, generate }, index) => {
      const thing = generate(config);
      for (const { data, valid, description: instance } of tests) {
        const label = `${path}: ${description}: ${instance}`;
        expect.soft(thing.isValid(data), label).toBe(valid);
        if (!valid || config) continue;
        expect.soft(thing.roundTrip(data), label).toStrictEqual(JSON.parse(JSON.stringify(data)));
      }
      return thing.files.map((file) => ({ path: `${index}/${file.path}`, text: file.text }));
    });
    return files;
  }

  test("each required test gets the right verdict, each valid instance round-trips, and all the code compiles", () => {
    const groups = officialGroups((path) => !path.includes("optional"));
    expect(groups.flatMap(({ tests }) => tests)).toHaveLength(2226);
    expect(typeErrors(expectAll(groups))).toEqual([]);
  });

  test("the optional tests get the right verdict, apart from those of content and formats", () => {
    const groups = officialGroups((path) => /optional.(?!format\W[^a]|format.?$|content)[\w-]+\.json/.test(path));
    expect(groups.length).toBeGreaterThan(50);
    expectAll(groups, { formats: [] });
  });

  test("so do those of the formats that are checked in full", () => {
    const groups = officialGroups((path) =>
      /format.(date|time|date-time|regex|ipv[46]|(relative-)?json-pointer)\.json/.test(path),
    );
    expect(groups.length).toBeGreaterThan(10);
    expectAll(groups, { formats: [], assertFormats: true });
  });
});

describeShared("the CloudEvents JSON Schema", () => {
  test("generates, compiles and round-trips an event with an extension", () => {
    const thing = buildThing(readShared("real/cloudevents/cloudevents.json"));
    const event = {
      specversion: "1.0",
      id: "1",
      source: "/shop",
      type: "order.placed",
      time: "2020-01-01T00:00:00Z",
      subject: null,
      data: { total: [1, 2.5] },
      traceparent: "00-ab",
    };
    const msgpack = thing.codec("Thing", "msgpack");
    const { traceparent: _, ...declared } = event;
    expect(typeErrors(thing.project)).toEqual([]);
    expect(thing.roundTrip(event)).toEqual(event);
    expect(msgpack.decode(msgpack.encode(declared))).toEqual(declared);
    expect(
      thing
        .validator()({ ...event, id: "", time: "noon" })
        .issues.map(({ path }) => path),
    ).toEqual([["id"], ["time"]]);
  });
});
