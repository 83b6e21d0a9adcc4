import { inspect, isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { build, thrown, typeErrors } from "../../../support/build.js";
import { everyType, sampleValues, urlConverter } from "../../../support/every-type.js";

const account = `
  syntax = "proto3";
  package bank;
  import "google/protobuf/any.proto";
  import "google/protobuf/duration.proto";
  message Account {
    string id = 1;
    string email = 2;
    string token = 3 [debug_redact = true];
    optional string pin = 4;
    Owner owner = 5;
    repeated Owner former_owners = 6;
    map<string, Owner> by_role = 7;
    oneof contact { string phone = 8; string fax = 9; }
    google.protobuf.Any attachment = 10;
    google.protobuf.Duration idle = 11;
  }
  message Owner { string name = 1; string passport = 2; }`;

const owner = { name: "a", passport: "secret", $unknown: { json: [["x", '"secret"']] } };
const value = { id: "1", email: "secret", token: "secret", formerOwners: [owner], byRole: { main: owner }, owner };
const generate = (log, more) =>
  build({ "account.proto": account, "url.ts": urlConverter }, { views: { log }, ...more });
const viewOf = (log, given = value, more = {}) => generate(log, more).load("views").toAccountLogView(given);

describe("a view", () => {
  test("holds only what is allowed", () => {
    expect(viewOf({ allow: ["bank.Account.id"] })).toStrictEqual({ id: "1" });
  });

  test("applies to nested messages, in lists and maps too", () => {
    const allow = ["bank.Account.{owner,former_owners,byRole}", "bank.Owner.name"];
    const shown = { name: "a" };
    expect(viewOf({ allow })).toStrictEqual({ owner: shown, formerOwners: [shown], byRole: { main: shown } });
    expect(viewOf({ allow: ["bank.Account.owner"] })).toStrictEqual({ owner: {} });
  });

  test("masks a field that is there, even if it is also allowed", () => {
    const log = { allow: ["bank.Account.email"], mask: ["bank.Account.{email,pin,owner}"] };
    expect(viewOf(log)).toStrictEqual({ email: "[redacted]", owner: "[redacted]" });
  });

  test("never shows a debug_redact field", () => {
    expect(viewOf({ allow: ["bank.Account.token"] })).toStrictEqual({ token: "[redacted]" });
    expect(viewOf({ allow: ["*"] }).token).toBe("[redacted]");
  });

  test("leaves out a oneof whose case is not allowed", () => {
    const log = { allow: ["bank.Account.fax"] };
    const contact = { case: "fax", value: "1" };
    expect(viewOf(log, { ...value, contact })).toStrictEqual({ contact });
    expect(viewOf(log, { ...value, contact: { case: "phone", value: "secret" } })).toStrictEqual({});
  });

  test("shows a well-known type whole, but not the bytes of an Any", () => {
    const idle = { seconds: 1n, nanos: 0 };
    const given = { ...value, idle, attachment: { typeUrl: "t/bank.Owner", value: Uint8Array.of(1) } };
    const allow = ["bank.Account.{idle,attachment}"];
    expect(viewOf({ allow }, given)).toStrictEqual({ idle, attachment: { typeUrl: "t/bank.Owner" } });
    expect(viewOf({ allow: ["*"] }, given).attachment.value).toBe("[redacted]");
  });

  test("masks a raw field, and shows a converted one in its wire form", () => {
    const fields = { "bank.Account.owner": { raw: true }, "bank.Account.id": { convert: "./url.js#url" } };
    const given = { ...value, id: new URL("app://a/"), owner: { format: "json", bytes: Uint8Array.of(1) } };
    const log = { allow: ["bank.Account.{id,owner}"] };
    expect(viewOf(log, given, { fields })).toStrictEqual({ id: "app://a/", owner: "[redacted]" });
  });

  test("changes no other file", () => {
    const { files } = generate({ allow: ["*"] });
    expect(files.filter(({ path }) => path !== "views.ts")).toEqual(build({ "account.proto": account }).files);
  });

  test("has a type without the hidden fields", () => {
    const text = `
      import type { Account } from "./generated/account.js";
      import { toAccountLogView } from "./generated/views.js";
      export const id = (account: Account): string => toAccountLogView(account).id;
      export const email = (account: Account) => toAccountLogView(account).email;`;
    const { project } = generate({ allow: ["bank.Account.id"], mask: ["bank.Owner.name"] });
    expect(typeErrors([...project, { path: "use.ts", text }])).toEqual([
      expect.stringMatching(/'email' does not exist/),
    ]);
  });

  test.each([
    ["bank.Account.emial", 'Did you mean "bank.Account.email"?'],
    ["bank.Account", '"bank.Account.*"'],
    ["bank.Account.contact", '"bank.Account.phone"'],
  ])("refuses %s with a remedy", (pattern, remedy) => {
    expect(thrown(() => generate({ allow: [pattern] })).message).toContain(remedy);
  });

  test("tells apart types of one name", () => {
    const file = (name) => `syntax = "proto3"; package ${name}; message Order { string id = 1; }`;
    const { load } = build({ "v1.proto": file("v1"), "v2.proto": file("v2") }, { views: { log: { allow: ["*"] } } });
    expect(Object.keys(load("views"))).toEqual(["toV1_OrderLogView", "toV2_OrderLogView"]);
  });
});

describe("across every kind of type", () => {
  const views = {
    all: { allow: ["*"] },
    log: { allow: ["fleet.Trip.{vehicle,data}", "fleet.Van.plate", "Drawing.{tool,headers}", "Pen.ink", "*.host"] },
  };
  const { schema, load } = build(everyType, { views });
  const { toTripLogView, toDrawingLogView } = load("views");

  function withUnknown(part) {
    if (Array.isArray(part)) return part.map(withUnknown);
    if (part?.constructor !== Object) return part;
    const entries = Object.entries(part).map(([name, entry]) => [name, withUnknown(entry)]);
    const isMessage = ["sku", "plate", "gears", "radius", "nickname", "ink", "holder"].some((name) => name in part);
    return Object.fromEntries(isMessage ? [...entries, ["$unknown", { json: [["x", "secret"]] }]] : entries);
  }

  test("a view of everything is a copy without unknown data", () => {
    for (const [{ name, id }, sample] of sampleValues(schema, 20)) {
      // With no field to allow, it has no view.
      if (id === "shop.Empty") continue;
      const view = load("views")[`to${name}AllView`]?.(withUnknown(sample));
      expect(inspect(view, { depth: null })).not.toContain("secret");
      if (/^(shop|legacy|fleet|profile)/.test(id)) expect(isDeepStrictEqual(view, sample), id).toBe(true);
    }
  });

  test("a union shows its tag, and the allowed fields of its case", () => {
    const viewOf = (vehicle) => toTripLogView({ vehicle, data: null }).vehicle;
    expect(viewOf({ type: "van", plate: "a", load: 1 })).toStrictEqual({ type: "van", plate: "a" });
    expect(viewOf({ type: "e-bike", gears: 1 })).toStrictEqual({ type: "e-bike" });
    expect(viewOf({ type: "$unknown", $unknown: { json: [["x", "1"]] } })).toStrictEqual({ type: "$unknown" });
  });

  test("free-form data loses unknown data and class instances", () => {
    const data = [{ a: 1, $unknown: {} }, new Error("secret")];
    expect(toTripLogView({ data }).data).toStrictEqual([{ a: 1 }, "[redacted]"]);
  });

  test("an untagged union is masked when its branch is in doubt", () => {
    const viewOf = (tool) => toDrawingLogView({ tool }).tool;
    expect(["a", null, { ink: "a" }, { width: 1 }].map(viewOf)).toStrictEqual(["a", null, { ink: "a" }, {}]);
    expect(viewOf({ ink: "a", width: 1 })).toBe("[redacted]");
  });

  test("undeclared properties stay out", () => {
    expect(toDrawingLogView({ headers: { host: "a", cookie: { ink: "secret" } } })).toStrictEqual({
      headers: { host: "a" },
    });
  });
});
