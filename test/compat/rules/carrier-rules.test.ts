import { describe, expect, test } from "vitest";
import { json, openApi } from "../../support/api.js";
import { compare, configured, findingsOf, notesIn, object, problemsIn, protoText } from "../support.js";

describe("contracts", () => {
  const types = { "t.proto": protoText("message A { string id = 1; } message B { string id = 1; }") };
  const having = (contracts) => configured(types, { contracts });
  const labelled = (manifest, type = "t.A") => ({ type, manifest });

  test("two contracts cannot swap their manifests, nor two versions", () => {
    const both = (one, other) =>
      having({ opened: { versions: { 1: labelled(one) } }, closed: { versions: { 1: labelled(other) } } });
    const report = compare([both("x", "y"), both("y", "x")], { mode: "backward" });
    expect(problemsIn(report)).toEqual(["backward x manifest-moved corrupts", "backward y manifest-moved corrupts"]);
    expect(findingsOf(report)[0].witness.differences).toEqual([
      { path: "", wrote: '"version 1 of opened"', read: '"version 1 of closed"' },
    ]);
    const ordered = (one, other) =>
      having({ placed: { versions: { 1: labelled(one), 2: labelled(other) }, write: 2 } });
    expect(problemsIn(compare([ordered("x", "y"), ordered("y", "x")]))).toContain("backward x manifest-moved corrupts");
  });

  test("versions may be renumbered in order, and an old one may go to a contract that becomes the first", () => {
    const first = having({ placed: { versions: { 1: labelled("x"), 2: labelled("y") }, write: 2 } });
    expect(
      compare([first, having({ placed: { versions: { 5: labelled("x"), 7: labelled("y") }, write: 7 } })]).ok,
    ).toBe(true);
    const legacy = { versions: { 1: labelled("x") }, write: false, becomes: ["placed"] };
    expect(compare([first, having({ placed: { versions: { 2: labelled("y") } }, legacy })]).ok).toBe(true);
  });

  test.each([
    ["deleted", {}],
    ["mistyped", { 1: { ...labelled("OrderPlacd"), format: "json" } }],
  ])("a legacy version that no release wrote cannot be %s", (_, rest) => {
    const versions = (legacy) => having({ placed: { versions: { ...legacy, 2: "t.B" }, write: 2 } });
    const report = compare([versions({ 1: { ...labelled("OrderPlaced"), format: "json" } }), versions(rest)]);
    expect(problemsIn(report, { manifest: "OrderPlaced" })).toEqual(["backward OrderPlaced version-dropped rejects"]);
  });

  test('a new contract that is written at once gets a note, which "write": false avoids', () => {
    const placed = { versions: { 1: "t.A" } };
    const adding = (write) => having({ placed, held: { versions: { 1: "t.B" }, write } });
    expect(compare([having({ placed }), adding(1)])).toMatchObject({
      ok: true,
      notes: [{ rule: "contract-added", type: "held", message: expect.stringContaining('"write": false') }],
    });
    expect(compare([having({ placed }), adding(false)]).notes).toEqual([]);
    expect(compare([adding(false), adding(1)])).toMatchObject({ ok: true, notes: [] });
    expect(problemsIn(compare([adding(false), having({ placed })]))).toEqual([
      "backward held.v1 version-dropped rejects",
    ]);
  });
});

describe("operations", () => {
  const string = { type: "string" };
  const [one, two] = [object({ id: string }), object({ id: string, name: string })];
  const response = (schema) => ({ description: "", ...json(schema) });
  const api = ({ request = one, reply = two, required, more = {}, path = "/pets" } = {}) => ({
    "api.json": openApi({
      paths: {
        [path]: {
          post: {
            operationId: "addPet",
            ...(request && { requestBody: { ...json(request), required } }),
            responses: { ...(reply && { 200: response(reply) }), ...more },
          },
        },
      },
    }),
  });
  const failingModes = (before, after) =>
    ["backward", "forward"].filter((mode) => !compare([api(before), api(after)], { mode }).ok);

  test.each([
    ["a request needs more", {}, { request: two }, ["backward"]],
    ["a request needs less", { request: two }, {}, ["forward"]],
    ["a response has less", {}, { reply: one }, ["backward"]],
    ["a response has more", { reply: one }, {}, ["forward"]],
    ["a request becomes required", {}, { required: true }, ["backward"]],
    ["a required request is added", { request: null }, { required: true }, ["backward"]],
    ["a response is removed", {}, { reply: null, more: { 204: { description: "" } } }, ["backward"]],
    ["an error is no longer described", { more: { 404: response(one) } }, {}, []],
    ["a path's parameter is renamed", { path: "/pets/{id}" }, { path: "/pets/{petId}" }, []],
  ])("%s", (_, before, after, modes) => {
    expect(failingModes(before, after)).toEqual(modes);
  });

  test("each body is checked in its own format, and a new one is a note", () => {
    const report = compare([api(), api({ more: { 404: response(one) } })]);
    expect([[...new Set(report.cells.map(({ format }) => format))], notesIn(report)]).toEqual([
      ["json"],
      ["addPet response 404 body-added"],
    ]);
  });

  test.each([{}, { request: null, reply: null }])("a removed operation fails, with or without bodies", (bodies) => {
    expect(problemsIn(compare([api(bodies), api({ ...bodies, path: "/animals" })]))).toEqual([
      "backward addPet operation-removed rejects",
    ]);
  });
});
