import { describe, expect, test } from "vitest";
import { encodeEnvelope } from "../../src/index.js";
import { fromHex } from "../support/build.js";
import { workspace } from "../support/cli.js";

const schemas = {
  "order.proto": `
    syntax = "proto3";
    package shop;
    message Order { string id = 1; repeated Item items = 2; Status status = 3; repeated sint32 moves = 4;
      map<string, double> rates = 5; }
    message Item { int32 quantity = 1; }
    enum Status { NEW = 0; PAID = 1; }`,
  "till.keymap.json": {
    messages: {
      Sale: { fields: { at: { key: 0, type: "timestamp" }, payment: { key: 2, type: "Payment" } } },
      Card: { fields: { last4: { key: 0, type: "string", required: true } } },
    },
    unions: { Payment: { discriminator: "type", cases: { card: { key: 5, type: "Card" } } } },
  },
};

const order = "0a 02 6f 31 12 02 08 03 18 01 22 02 01 04 2a 0c 0a 01 61 11 00 00 00 00 00 00 f8 3f 48 07";
const inspect = (flags, input) => workspace(schemas).run(`inspect ${flags}`.trim(), { input });

/** The last column, with its indentation. */
const meanings = ({ stdout }) =>
  stdout
    .split("\n")
    .slice(1)
    .map((line) => line.replace(/^ *\d+ {2}.{0,25}/, ""))
    .filter(Boolean);

describe("with a schema", () => {
  test("Protobuf shows each byte beside its field", async () => {
    expect(await inspect("-s order.proto", fromHex(order))).toMatchObject({
      status: 0,
      stdout: `30 bytes, Protobuf (a guess), shop.Order
 0  0a 02 6f 31              1 id: "o1"
 4  12 02                    2 items: shop.Item, 2 bytes
 6  08 03                      1 quantity: 3
 8  18 01                    3 status: PAID (1)
10  22 02                    4 moves: packed, 2 bytes
12  01                         [0]: -1
13  04                         [1]: 2
14  2a 0c                    5 rates: 12 bytes
16  0a 01 61                   1 key: "a"
19  11 00 00 00 00 00 00 f8    2 value: 1.5
27  3f
28  48 07                    9 (unknown): 7 (varint)
`,
    });
  });

  test("MessagePack names slots and union cases", async () => {
    const result = await inspect("-s . --type Sale", fromHex("94 d6 ff 5e 0b e1 00 c0 92 05 91 a1 37 c3"));
    expect(meanings(result)).toEqual([
      "Sale, array of 4 items",
      "  [0] at: 2020-01-01T00:00:00Z",
      "  [1]: nil",
      "  [2] payment: Payment, array of 2 items",
      "    [0] case: 5",
      "    [1] card: Card, array of 1 item",
      '      [0] last4: "7"',
      "  [3] (unknown): true",
    ]);
  });

  test("JSON marks what is unknown", async () => {
    const result = await inspect("-s . --type Sale", '{"payment":{"last4":"é","type":"card"},"tip":1}');
    expect(meanings(result)).toEqual([
      "Sale, object of 2 members",
      '  "payment": Card, object of 2 members',
      '    "last4": "é"',
      '    "type": "card"',
      '  "tip" (unknown): 1',
    ]);
  });

  test("a payload with too many values to build is shown, and said to be unchecked", async () => {
    const result = await inspect("-s order.proto --max-values 1", fromHex("12 00 12 00 12 00"));
    expect([result.status, meanings(result).at(-1)]).toEqual([
      0,
      expect.stringMatching(/^not checked: .*--max-values/),
    ]);
  });

  test("well-formed bytes that a reader refuses are a finding", async () => {
    const { status, stderr } = await inspect("-s . --type Card", fromHex("91 07"));
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("Card.last4") });
  });
});

describe("what comes before a payload", () => {
  test("an envelope's manifest chooses the type and the format", async () => {
    const contracts = { sold: { versions: { 1: "Item" }, format: "msgpack" } };
    const project = workspace({ ...schemas, "everwire.config.json": { input: ".", contracts } });
    const input = encodeEnvelope({ manifest: "sold.v1", bytes: fromHex("81 01 03") });
    const result = await project.run("inspect", { input });
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("15 bytes, MessagePack, shop.Item") });
    expect(meanings(result)).toEqual(['envelope: "sold.v1"', "shop.Item, map of 1 pair", "  1 quantity: 3"]);
  });

  test.each([
    ["00 00 00 01 00 00 08 03", ["Confluent header: schema 256, message [0]", "1: 3 (varint)"]],
    ["00 00 00 00 07 02 02 08 03", ["Confluent header: schema 7, message [1]", "1: 3 (varint)"]],
    ["00 00 00 00 07 7b 7d", ["Confluent header: schema 7", "object of 0 members"]],
  ])("Confluent's framing: %s", async (hex, rows) => {
    expect(meanings(await inspect("", hex))).toEqual(rows);
  });

  test("LZ4 is expanded", async () => {
    const { status, stdout } = await inspect("-s . --type Card", "c7 09 63 d2 00 00 00 03 30 91 a1 37");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /extension 99 \(LZ4\)[\s\S]*\n3 bytes once expanded\n.*Card.*\n1 {2}a1 37 +\[0\] last4: "7"\n$/,
    );
  });

  test("counts towards the offset of damage", async () => {
    expect((await inspect("--from protobuf", "00 00 00 00 07 00 08 03 12 05")).stderr).toContain("at byte 8");
  });
});

describe("without a schema", () => {
  test("tells text, messages and bytes apart", async () => {
    expect(meanings(await inspect("", fromHex("0a 02 6f 31 12 02 08 03 1a 02 ff ff 25 00 00 c0 3f")))).toEqual([
      '1: "o1"',
      "2: message, 2 bytes",
      "  1: 3 (varint)",
      "3: 2 bytes",
      "4: 1.5 or 1069547520 (32 bits)",
    ]);
  });

  test.each([
    ["MessagePack", fromHex("81 a1 61 cf ff ff ff ff ff ff ff ff"), '"a": 18446744073709551615'],
    ["JSON", '\n{"a": 18446744073709551615}', '"a": 18446744073709551615'],
    ["JSON", Buffer.from('\uFEFF{"a": "é"}', "utf16le"), '"a": "é"'],
    ["Protobuf", fromHex("80 01 05"), "16: 5"],
  ])("guesses %s", async (format, input, row) => {
    const { status, stdout } = await inspect("", input);
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining(`${format} (a guess)`) });
    expect(stdout).toContain(row);
  });

  test.each([
    ["hex", "0a026f31\n"],
    ["hex", "0A 02\r\n6F 31"],
    ["hex", "\\x0a026f31"],
    ["hex", "0x0a, 0x02, 0x6f, 0x31"],
    ["hex", Buffer.from("\uFEFF0a026f31\r\n", "utf16le")],
    ["base64", "CgJvMQ==\n"],
    ["base64", "CgJvMQ"],
  ])("reads %s: %j", async (encoding, text) => {
    const result = await workspace({ payload: text }).run("inspect payload");
    expect(result.stdout).toContain(`4 bytes from ${encoding}`);
    expect(meanings(result)).toEqual(['1: "o1"']);
  });

  test("flags overrule the guesses", async () => {
    expect(meanings(await inspect("--encoding bytes --from protobuf", "01"))).toEqual(["6: 49 (varint)"]);
  });
});

test.each([
  ["--from protobuf", "08 01 12 05 61", /at byte 2. This field claims 5 bytes, and 1 are left/, "1: 1"],
  ["--from msgpack", "92 01 a5 61", /at byte 2. This value is cut short/, "[0]: 1"],
  ["--from msgpack", "01 02", /at byte 1. More bytes follow/, "01"],
  ["--from msgpack", "dd ff ff ff ff", /at byte 5/, "4,294,967,295 items"],
  ["--from msgpack", "91".repeat(5000), /levels deep/, "array of 1 item"],
  ["--from json", '{"a":1,}', /at byte \d. This is not JSON/, '"a": 1'],
  ["--from json", "[".repeat(50_000), /levels deep/, ""],
  ["", "0a026f3", /two digits for each byte/, ""],
])("damage is a finding, shown after what came before it: %s %#", async (flags, input, message, shown) => {
  const expected = { status: 1, stderr: expect.stringMatching(message), stdout: expect.stringContaining(shown) };
  expect(await inspect(flags, input)).toMatchObject(expected);
});

test.each([
  ["missing.bin", "There is no file at missing.bin"],
  ["-s . --type Ordr", 'Did you mean "Order"?'],
  ["-s .", "such as shop.Order, Sale"],
  ["--type Order", "No schemas were given"],
])("`inspect %s` is bad usage", async (flags, reason) => {
  expect(await inspect(flags, "")).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});

test("a payload's text cannot drive the terminal", async () => {
  const { stdout } = await inspect("--from msgpack", Buffer.from([0xa5, ...Buffer.from("\u009b\u202e")]));
  expect(stdout).toContain('"\uFFFD\uFFFD"');
});
