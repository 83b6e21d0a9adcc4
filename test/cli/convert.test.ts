import { once } from "node:events";
import { encode as pack } from "@msgpack/msgpack";
import { describe, expect, test } from "vitest";
import { fromHex, toHex } from "../support/build.js";
import { workspace } from "../support/cli.js";
import { savedForms, withComments } from "../support/saved-forms.js";

const schemas = {
  "order.proto": `
    syntax = "proto3";
    package shop;
    import "google/protobuf/any.proto";
    import "google/protobuf/timestamp.proto";
    message Order { string id = 1; int64 cents = 2; Item item = 3; Status status = 4; google.protobuf.Any extra = 5;
      google.protobuf.Timestamp at = 6; }
    message Item { int32 quantity = 1; }
    enum Status { NEW = 0; PAID = 1; }`,
  "note.json": { type: "object", properties: { text: { type: "string" } } },
};

const order = {
  protobuf: fromHex("0a 02 c3 a9 10 81 80 80 80 80 80 80 10 1a 02 08 03 20 01"),
  msgpack: fromHex("84 01 a2 c3 a9 02 cf 00 20 00 00 00 00 00 01 03 81 01 03 04 01"),
  json: Buffer.from('{"id":"é","cents":"9007199254740993","item":{"quantity":3},"status":"PAID"}\n'),
};
const frames = { ...order, protobuf: Buffer.from([order.protobuf.length, ...order.protobuf]) };
const pairs = Object.keys(order).flatMap((from) => Object.keys(order).map((to) => [from, to]));
const repeat = (bytes, count) => Buffer.concat(Array(count).fill(bytes));
const byteByByte = (bytes) => Array.from(Buffer.from(bytes), (byte) => Buffer.of(byte));

function convert(from, to, input, flags = "", config = {}) {
  const project = workspace({ ...schemas, "everwire.config.json": { input: ".", ...config } });
  return project.run(`convert --type Order --from ${from} --to ${to} ${flags}`.trim(), { input });
}

async function expectOutput(run, bytes) {
  const result = await run;
  expect([result.status, result.stderr, toHex(result.bytes)]).toEqual([0, "", toHex(Buffer.from(bytes))]);
}

async function expectFinding(run, message, written = "") {
  const { status, stderr, bytes } = await run;
  expect([status, stderr, toHex(bytes)]).toEqual([1, expect.stringMatching(message), toHex(Buffer.from(written))]);
}

test.each(pairs)("%s to %s, as one value and as a stream", async (from, to) => {
  await expectOutput(convert(from, to, order[from]), order[to]);
  await expectOutput(convert(from, to, byteByByte(repeat(frames[from], 3)), "--stream"), repeat(frames[to], 3));
});

test("an empty stream gives an empty stream", () => expectOutput(convert("json", "protobuf", [], "--stream"), ""));

test("--indent lays out JSON", () =>
  expectOutput(convert("protobuf", "json", fromHex("0a 01 61"), "--indent 1"), '{\n "id": "a"\n}\n'));

test("the config can hold every flag, and a lone root type needs no name", async () => {
  const config = { input: "order.proto", from: "protobuf", to: "json", stream: true };
  const project = workspace({ ...schemas, "everwire.config.json": config });
  await expectOutput(project.run("convert", { input: frames.protobuf }), frames.json);
});

describe("the application's settings", () => {
  test("for values cost no precision, and its code does not run", () => {
    const config = {
      int64: "number",
      timestamp: "date",
      types: { "shop.Order": { hooks: "./absent.js#hooks" } },
      fields: { "shop.Order.id": { convert: "./absent.js#id" }, "shop.Order.item": { raw: true } },
    };
    const input = Buffer.concat([order.protobuf, fromHex("32 02 10 01")]);
    const expected = String(order.json).replace("}\n", ',"at":"1970-01-01T00:00:00.000000001Z"}\n');
    return expectOutput(convert("protobuf", "json", input, "", config), expected);
  });

  test("for the wire apply", () => {
    const config = { naming: "pascal", fields: { "shop.Order.id": { aliases: "key" } } };
    return expectOutput(convert("json", "json", '{"key":"a"}', "", config), '{"Id":"a"}\n');
  });
});

describe("unknown data", () => {
  const item = "type.googleapis.com/shop.Item";
  const packed = (hex) => {
    const any = [0x0a, item.length, ...Buffer.from(item), 0x12, fromHex(hex).length, ...fromHex(hex)];
    return Buffer.from([0x2a, any.length, ...any]);
  };

  test.each([
    ["protobuf", "json", fromHex("1a 02 48 07"), /Order.item.*unknown.*9/, '{"item":{}}\n'],
    ["msgpack", "json", pack({ id: "a", tip: 1 }), /unknown.*tip|tip.*unknown/, '{"id":"a"}\n'],
    ["json", "protobuf", '{"id":"a","tip":1}', /unknown.*tip|tip.*unknown/, fromHex("0a 01 61")],
    ["json", "protobuf", '{"status":"LOST"}', /Order.status/, ""],
    ["protobuf", "json", packed("48 07"), /Order.extra/, `{"extra":{"@type":"${item}"}}\n`],
    ["json", "protobuf", `{"extra":{"@type":"${item}","quantity":3,"tip":1}}`, /Order.extra/, packed("08 03")],
  ])("is lost from %s to %s only when that is asked for: %#", async (from, to, input, place, rest) => {
    await expectFinding(convert(from, to, input), new RegExp(`(${place.source})[^]*--drop-unknown`));
    await expectOutput(convert(from, to, input, "--drop-unknown"), rest);
  });

  test("stays within its format", async () => {
    await expectOutput(convert("protobuf", "protobuf", fromHex("48 07")), fromHex("48 07"));
    await expectOutput(convert("json", "json", '{"tip":1}'), '{"tip":1}\n');
  });

  test("does not include an enum number, which every format holds", () =>
    expectOutput(convert("protobuf", "json", fromHex("20 07")), '{"status":7}\n'));

  test("does not include the contents of an Any whose type is in the schemas", () =>
    expectOutput(convert("protobuf", "json", packed("08 03")), `{"extra":{"@type":"${item}","quantity":3}}\n`));
});

describe("a bad record is named by index and offset, after those before it were written", () => {
  const afterTwo = (format, bad) => Buffer.concat([repeat(frames[format], 2), Buffer.from(bad)]);

  test.each([
    ["cut off", "protobuf", fromHex("05 0a"), /record 2.*byte 40/],
    ["of the wrong type", "json", '{"id":7}\n{}\n', /Order.id.*record 2.*byte 154/],
    ["with unknown data", "msgpack", fromHex("81 09 01"), /record 2.*byte 42/],
    ["that JSON cannot hold", "protobuf", fromHex("09 32 07 08 80 80 80 80 80 20"), /Order.at.*record 2.*byte 40/],
    ["over the limit", "protobuf", fromHex("ff ff ff 7f"), /record 2[\s\S]*--max-frame-size/],
  ])("%s", (_, from, bad, message) =>
    expectFinding(convert(from, "json", afterTwo(from, bad), "--stream"), message, repeat(frames.json, 2)),
  );
});

describe("JSON as people save it", () => {
  const pretty = `${JSON.stringify(JSON.parse(order.json), null, 2)}\n`;

  test.each(Object.entries(savedForms))("with %s", async (_, save) => {
    await expectOutput(convert("json", "protobuf", save(pretty)), order.protobuf);
    const lines = byteByByte(save(String(repeat(frames.json, 2))));
    await expectOutput(convert("json", "protobuf", lines, "--stream"), repeat(frames.protobuf, 2));
  });

  test("with comments and trailing commas, which inside a string are text", async () => {
    await expectOutput(convert("json", "protobuf", withComments(pretty)), order.protobuf);
    await expectOutput(convert("json", "json", '{"id":"\\"/* à */,}",}'), '{"id":"\\"/* à */,}"}\n');
  });

  test.each([
    ["a legacy code page", Buffer.from(pretty, "latin1"), "", /legacy code page/],
    ["a code page with backslashes in its characters", Buffer.from('{"id":"\x95\\\x83Q"}', "latin1"), "", /legacy/],
    ["no input", "", "", /The input is empty/],
    ["an array with --stream", "[{},{}]\n", "--stream", /no array around them/],
    ["lines that end in CR", "{}\r{}\r", "--stream", /carriage return alone/],
    ["cut-off UTF-16", Buffer.from(pretty, "utf16le").subarray(0, 9), "", /not valid UTF-16LE/],
    ["UTF-32", fromHex("ff fe 00 00 7b 00 00 00"), "", /UTF-32/],
    ["lines without --stream", repeat(frames.json, 2), "", /add --stream/],
    ["one indented value with --stream", pretty, "--stream", /a line of its own/],
    ["a comma with nothing before it", "{,}", "", /at byte 1/],
    ["a mistake after a mark and a comment", '\uFEFF/* */{"id":7}', "", /Order.id.*at byte 14/],
  ])("names the cause of %s", (_, input, flags, message) =>
    expectFinding(convert("json", "protobuf", input, flags), message),
  );
});

test.each([
  ["--type Order --to json", "Add --from"],
  ["--type Order --from json --to yaml", "protobuf, msgpack, json"],
  ["--type Ordr --from json --to json", 'Did you mean "Order"?'],
  ["--from json --to json", "Add --type"],
  ["--type Note --from json --to protobuf", "everwire keys"],
  ["--type Note --from json --to json --stream --indent 2", "cannot be used with"],
  ["--type Note --from json --to json --max-depth x", "whole number"],
])("`convert %s` is bad usage", async (flags, reason) => {
  const result = await workspace(schemas).run(`convert . ${flags}`, { input: "{}" });
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(reason) });
});

test("in a pipe, records come out as they go in, and a reader that leaves is no failure", async () => {
  const { child, ended } = workspace(schemas).start("convert order.proto --from json --to json --stream");
  child.stdin.write(frames.json);
  expect(await once(child.stdout, "data")).toEqual([frames.json]);
  child.stdout.destroy();
  child.stdin.write(frames.json);
  expect(await ended).toBe(0);
});
