import { describe, expect, test } from "vitest";
import { keyMapCodec } from "../../../support/json.js";
import { message } from "../../../support/key-map.js";

describe("fields", () => {
  const m = keyMapCodec(
    {
      Small: "int8?",
      big_one: "uint64?",
      id: "uuid?",
      price: "decimal?",
      local: "datetimeoffset?",
      span: "duration?",
      state: "State?",
      grid: "map<uint8, State[]>?",
    },
    { enums: { State: { Idle: 0, Moving: 1 } } },
  );

  test.each([
    ["Small", "-128", -128],
    ["big_one", '"1"', 1n],
    ["id", '"0f8fad5b-d9cb-469f-a165-70867728950e"', "0f8fad5b-d9cb-469f-a165-70867728950e"],
    ["price", '"1.50"', "1.50"],
    ["local", '"2020-01-01T00:00:00+09:00"', { seconds: 1577804400n, nanos: 0, offsetMinutes: 540 }],
    ["local", '"1969-12-31T23:30:00.100-00:30"', { seconds: 0n, nanos: 100_000_000, offsetMinutes: -30 }],
    ["span", '"922337203685.477580700s"', { seconds: 922337203685n, nanos: 477_580_700 }],
    ["state", '"Moving"', 1],
    ["grid", '{"255":["Idle"]}', { 255: [0] }],
  ])("%s is %s", (name, text, value) => {
    expect(m.read(`{"${name}":${text}}`)).toStrictEqual({ [name]: value });
    expect(m.write({ [name]: value })).toBe(`{"${name}":${text}}`);
  });

  test.each([
    ['{"Small":128}', "out_of_range M.Small"],
    ['{"id":"1"}', "wrong_type M.id"],
    ['{"price":"1e3"}', "wrong_type M.price"],
    ['{"local":"2020-01-01T00:00:00+15:00"}', "out_of_range M.local"],
    ['{"grid":{"256":[]}}', 'out_of_range M.grid["256"]'],
  ])("%s is refused", (text, failure) => expect(m.readFailure(text)).toBe(failure));

  test("an unknown enum name deep in a field comes back", () => {
    const text = '{"grid":{"1":["Flying","Idle"]}}';
    expect(m.read(text).grid).toStrictEqual({ 1: [0] });
    expect(m.rewrite(text)).toBe(text);
  });
});

describe("unions", () => {
  const cases = { card: { key: 0, type: "Card" }, cash: { key: 1, type: "Cash" } };
  const m = keyMapCodec(
    { pay: "Pay", all: "Pay[]?" },
    {
      messages: { Card: message({ number: "string", rest: "Pay[]?" }), Cash: message({}) },
      unions: { Pay: { discriminator: "type", cases } },
    },
  );

  test("the discriminator is written first, and read anywhere", () => {
    expect(m.read('{"pay":{"number":"1","type":"card"}}')).toStrictEqual({ pay: { type: "card", number: "1" } });
    expect(m.write({ pay: { number: "1", type: "card" } })).toBe('{"pay":{"type":"card","number":"1"}}');
  });

  test("$schema and $type may stand beside it", () => {
    expect(m.rewrite('{"pay":{"$schema":"x","$type":{"type":"card"},"type":"cash"}}')).toBe(
      '{"pay":{"type":"cash","$schema":"x","$type":{"type":"card"}}}',
    );
  });

  test("its place does not change how deep a value may be", () => {
    const text = `{"pay":${'{"rest":['.repeat(90)}${'],"type":"card"}'.repeat(90)}}`;
    expect(m.read(text).pay.rest).toHaveLength(1);
  });

  test("an unknown case is kept whole", () => {
    const text = '{"pay":{"iban":"X","type":"transfer"}}';
    expect(m.read(text).pay.type).toBe("$unknown");
    expect(m.rewrite(text)).toBe(text);
    expect(m.read(text, { unknown: "drop" })).toStrictEqual({ pay: { type: "$unknown" } });
    expect(m.readFailure(text, { unknown: "reject" })).toBe("unknown_data M.pay.type");
  });

  test("an unknown case from another format is left out of an optional field, and refused elsewhere", () => {
    const foreign = { type: "$unknown", $unknown: { protobuf: Uint8Array.of(0x1a, 0) } };
    expect(m.write({ pay: foreign })).toBe("{}");
    expect(m.writeFailure({ all: [foreign] })).toBe("unknown_data M.all[0]");
  });

  test("a missing, repeated or undeclared tag is an error", () => {
    expect(m.readFailure('{"pay":{"number":"1"}}')).toBe("missing_field M.pay.type");
    expect(m.readFailure('{"pay":{"type":[]}}')).toBe("wrong_type M.pay.type");
    expect(m.readFailure('{"pay":{"type":"cash","type":"card"}}')).toBe("duplicate_field M.pay.type");
    expect(m.writeFailure({ pay: { type: "cheque" } })).toBe("wrong_type M.pay.type");
  });
});
