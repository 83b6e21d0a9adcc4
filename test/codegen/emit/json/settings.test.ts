import { describe, expect, test } from "vitest";
import { thrown, typeErrors } from "../../../support/build.js";
import { urlConverter } from "../../../support/every-type.js";
import { keyMapCodec, object, protoCodec, schemaCodec } from "../../../support/json.js";
import { message } from "../../../support/key-map.js";

const raw = (text) => ({ format: "json", bytes: new TextEncoder().encode(text) });
const status = "enum Status { NONE = 0; PAID = 1; }";

describe("converters", () => {
  const convert = `${urlConverter}
    export const label = { read: (wire: number): string => \`#\${wire}\`, write: (app: string) => Number(app.slice(1)) as 0 | 1 };`;
  const m = protoCodec(
    `optional string home = 1; repeated string links = 2; map<string, string> named = 3; Status status = 4;
    repeated Status history = 5; oneof last { Status result = 6; }`,
    status,
    { fields: { "M.{home,links,named}": { convert: "./c.js#url" } }, types: { Status: { convert: "./c.js#label" } } },
    { "c.ts": convert },
  );

  test("apply to fields, items and map values", () => {
    const text = '{"home":"a:1","links":["b:2"],"named":{"c":"c:3"},"history":["PAID"]}';
    const [home, link, c] = ["a:1", "b:2", "c:3"].map((href) => new URL(href));
    expect(m.read(text)).toStrictEqual({ home, links: [link], named: { c }, status: "#0", history: ["#1"] });
    expect(m.rewrite(text)).toBe(text);
  });

  test("never see an unknown enum name, which still comes back", () => {
    const text = '{"status":"NEW","history":["NEW","PAID"],"result":"NEW"}';
    expect(m.read(text)).toMatchObject({ status: "#0", history: ["#1"] });
    expect(m.rewrite(text)).toBe(text);
  });

  test("a throw has the path and the cause", () => {
    expect(m.readError('{"links":["b:2","?"]}')).toMatchObject({
      code: "converter_failed",
      path: "M.links[1]",
      cause: expect.any(TypeError),
    });
    expect(m.writeFailure({ ...m.create(), status: 1 })).toBe("converter_failed M.status");
  });

  test("compile", () => expect(typeErrors(m.built.project)).toEqual([]));
});

describe("raw fields", () => {
  const m = protoCodec("M payload = 1; repeated int32 codes = 2;", "", { fields: { "M.*": { raw: true } } });

  test("pass their text through", () => {
    const text = '{"payload":{ "anything" : 1.0 },"codes":[1e0]}';
    expect(m.read(text)).toStrictEqual({ payload: raw('{ "anything" : 1.0 }'), codes: raw("[1e0]") });
    expect(m.rewrite(text)).toBe(text);
    expect(m.read("{}")).toStrictEqual({ codes: raw("[]") });
    expect(m.readFailure('{"payload":{"a":}}')).toBe("malformed M.payload");
  });

  test.each(["", '1,"admin":true', "{}}", '"open', "[1,]", "1 2", "\0"])("do not write %j", (text) => {
    expect(m.writeFailure({ codes: raw(text) })).toBe("malformed M.codes");
  });

  test("are not checked when trusted, but must be JSON", () => {
    expect(m.write({ codes: raw("[1,]") }, { trustRaw: true })).toBe('{"codes":[1,]}');
    expect(m.writeFailure({ codes: { ...raw("[]"), format: "msgpack" } }, { trustRaw: true })).toBe(
      "wrong_type M.codes",
    );
  });
});

describe("hooks", () => {
  const hooks = `import type { Hooks } from "everwire";
    import type { Card } from "./generated/a.js";
    import { decodeCash, stringifyCash } from "./generated/a.json.js";
    export const written: string[] = [];
    export const hooks: Hooks<Card> = {
      beforeEncode: ({ number }) => ({ number: number.trim() + stringifyCash({}) }),
      afterEncode: (_, bytes) => void written.push(new TextDecoder().decode(bytes)),
      afterDecode({ number }) {
        if (number === "") throw new Error("empty");
        decodeCash('{"overwrites":"any scratch space that is shared with the outer call, which must not happen"}');
        return { number: number.toUpperCase() };
      },
    };`;
  const m = keyMapCodec(
    { cards: "Card[]", pay: "Pay" },
    {
      messages: { Card: message({ number: "string" }), Cash: message({}) },
      unions: { Pay: { discriminator: "type", cases: { card: { key: 0, type: "Card" } } } },
    },
    { types: { Card: { hooks: "./hooks.js#hooks" } } },
    { "hooks.ts": hooks },
  );

  test("run for nested values and union cases, and may call codecs themselves", () => {
    expect(m.read('{"cards":[{"number":"a"}],"pay":{"type":"card","number":"b"}}')).toStrictEqual({
      cards: [{ number: "A" }],
      pay: { type: "card", number: "B" },
    });
    expect(m.write({ cards: [{ number: " a " }], pay: { type: "card", number: "b" } })).toBe(
      '{"cards":[{"number":"a{}"}],"pay":{"type":"card","number":"b{}"}}',
    );
    expect(m.built.loadUserCode("hooks").written).toEqual(['{"number":"a{}"}', '{"type":"card","number":"b{}"}']);
  });

  test("a throw has the path", () => expect(m.readFailure('{"cards":[{}]}')).toBe("hook_failed M.cards[0]"));
  test("compile", () => expect(typeErrors(m.built.project)).toEqual([]));
});

test("64-bit integers and timestamps take the chosen representation", () => {
  const m = protoCodec("int64 n = 1; uint64 s = 2; google.protobuf.Timestamp at = 3;", "", {
    timestamp: "date",
    fields: { "M.n": { int64: "number" }, "M.s": { int64: "string" } },
  });
  const text = '{"n":"-5","s":"18446744073709551615","at":"1969-12-31T23:59:59.999Z"}';
  expect(m.read(text)).toStrictEqual({ n: -5, s: "18446744073709551615", at: new Date(-1) });
  expect(m.rewrite(text)).toBe(text);
  expect(m.write(m.create())).toBe("{}");
  expect(m.readFailure('{"n":"9007199254740993"}')).toBe("out_of_range M.n");
  expect(m.writeFailure({ n: 0, s: "-1" })).toBe("out_of_range M.s");
});

test("a lenient field takes quotes and any case, and its neighbours do not", () => {
  const flag = { type: "boolean" };
  const counts = { $ref: "#/$defs/Counts" };
  const either = { anyOf: [{ type: "number" }, flag] };
  const schema = {
    ...object({
      enabled: flag,
      counts,
      mode: { enum: ["fast", "slow"] },
      either,
      strictFlag: flag,
      strictCounts: counts,
    }),
    $defs: { Counts: { type: "array", items: { type: "integer" } } },
  };
  const m = schemaCodec(schema, { fields: { "M.{enabled,counts,mode,either}": { lenient: true } } });
  expect(m.rewrite('{"ENABLED":"True","counts":["1",2],"mode":"FAST","either":"false"}')).toBe(
    '{"enabled":true,"counts":[1,2],"mode":"fast","either":false}',
  );
  expect(m.readFailure('{"enabled":"yes"}')).toBe("wrong_type M.enabled");
  expect(m.readFailure('{"strictFlag":"true"}')).toBe("wrong_type M.strictFlag");
  expect(m.readFailure('{"strictCounts":["1"]}')).toBe("wrong_type M.strictCounts[0]");
  expect(m.read('{"STRICTFLAG":true}').strictFlag).toBeUndefined();
});

test("former names are read, and today's are written", () => {
  const m = protoCodec("Status order_status = 1;", status, {
    naming: "kebab",
    fields: { "M.order_status": { aliases: ["state"] }, "Status.PAID": { aliases: ["SETTLED"] } },
  });
  for (const name of ["state", "orderStatus", "order-status"]) {
    expect(m.rewrite(`{"${name}":"SETTLED"}`)).toBe('{"order-status":"PAID"}');
  }
});

test("ignored keys are no entries of a map", () => {
  const m = protoCodec("map<string, int32> values = 1;", "", {
    fields: { "M.values": { ignoreKeys: ["$*", "a*b*a", "id"] } },
  });
  const text = '{"values":{"$schema":"x","a-b-a":[],"aba":null,"id":{},"a":1,"ab":2,"idx":3}}';
  expect(m.read(text, { unknown: "reject" }).values).toStrictEqual({ a: 1, ab: 2, idx: 3 });
});

test.each([2, "\t", 0])("an indent of %j gives the layout of JSON.stringify", (indent) => {
  const m = schemaCodec(object({ a: {} }));
  const value = { a: [[], {}, [[1, 'x"{,: \\']], { é: null }], b: { c: [] } };
  expect(m.write(m.read(JSON.stringify(value)), { indent })).toBe(JSON.stringify(value, null, indent));
  expect(thrown(() => m.write({}, { indent: '"' })).code).toBe("wrong_type");
});
