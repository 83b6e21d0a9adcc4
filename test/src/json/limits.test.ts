import { expect, test } from "vitest";
import { thrown } from "../../support/build.js";
import { object, protoCodec, schemaCodec } from "../../support/json.js";

const m = schemaCodec(
  {
    $defs: { Tree: { type: "array", items: { $ref: "#/$defs/Tree" } } },
    ...object({
      child: { $ref: "#" },
      children: { type: "array", items: { $ref: "#" } },
      tree: { $ref: "#/$defs/Tree" },
      any: {},
      raw: {},
      map: { type: "object", additionalProperties: {} },
      text: { type: "string" },
      count: { type: "integer" },
    }),
  },
  { fields: { "M.raw": { raw: true } } },
);
const arrays = (depth) => "[".repeat(depth) + "]".repeat(depth);
const children = (depth) => '{"children":['.repeat(depth) + "]}".repeat(depth);

test("messages nest 100 deep inside the outermost, or as maxDepth says", () => {
  expect(m.rewrite(children(101))).toBe(children(101));
  expect(m.readError(children(102)).code).toBe("too_deep");
  const deep = m.read(children(102), { maxDepth: 101 });
  expect(thrown(() => m.write(deep)).code).toBe("too_deep");
});

test.each(["tree", "any", "raw", "undeclared"])("the depth of %s data is limited", (name) => {
  const text = `{"${name}":${arrays(100)}}`;
  expect(m.rewrite(text)).toBe(text);
  expect(m.readError(`{"${name}":${arrays(101)}}`).code).toBe("too_deep");
  expect(m.readError(`{"${name}":${"[".repeat(1e6)}`).code).toBe("too_deep");
  expect(thrown(() => m.write(m.read(text), { maxDepth: 50 })).code).toBe("too_deep");
});

test("the depth of a Value is limited", () => {
  expect(protoCodec("google.protobuf.Value v = 1;").readError(`{"v":${arrays(101)}}`).code).toBe("too_deep");
});

test.each(["child", "any", "map"])("a cycle through %s is an error, and the next call is unharmed", (name) => {
  const value = {};
  value[name] = value;
  expect(thrown(() => m.write(value))).toMatchObject({ name: "EncodeError", code: "too_deep" });
  expect(m.write({ count: 1 })).toBe('{"count":1}');
});

test.each(["count", "any", "raw", "undeclared"])("the digits of a number in %s are limited", (name) => {
  expect(m.readError(`{"${name}":${"9".repeat(1e6)}}`).message).toMatch(/more than 1100 characters/);
});

test("__proto__ is an ordinary key", () => {
  const text = '{"any":{"__proto__":{"polluted":1}},"map":{"__proto__":{"polluted":1}},"__proto__":{"polluted":1}}';
  const value = m.read(text);
  expect([value, value.any, value.map, {}].map((part) => part.polluted)).toEqual(Array(4).fill(undefined));
  expect(m.write(value)).toBe(text);
});

test("a byte-order mark is passed over, and UTF-16 is named", () => {
  for (const input of ["\ufeff{}\r\n", Buffer.from("\ufeff{}")]) expect(m.read(input)).toEqual({});
  for (const text of ["{}", "\ufeff{}"]) {
    const bytes = Buffer.from(text, "utf16le");
    expect(m.readError(bytes).message).toMatch(/UTF-16/);
    expect(m.readError(bytes.swap16()).message).toMatch(/UTF-16/);
  }
});

test("input that is neither bytes nor a string is refused", () => {
  for (const input of [{}, null, new ArrayBuffer(2)]) expect(m.readFailure(input)).toBe("wrong_type M");
});

test("a short text is not completed by what an earlier call left behind", () => {
  const text = '{"text":"abc","count":12,"any":true}';
  for (let length = 0; length < text.length; length++) {
    m.read(text);
    expect(m.readError(text.slice(0, length)).code).toBe("truncated");
  }
});

test("results do not change with later calls, or with their input", () => {
  const input = Buffer.from(`{"raw":[${"1,".repeat(50)}1],"text":"${"a".repeat(50)}"}`);
  const text = input.toString();
  const value = m.read(input);
  const bytes = m.encode(value);
  input.fill(0);
  m.encode(m.read(text.replaceAll("1", "2")));
  expect([m.write(value), Buffer.from(bytes).toString()]).toEqual([text, text]);
});

test("a text of several megabytes comes back, and small ones after it", () => {
  const text = JSON.stringify({ any: Array(60_000).fill("é".repeat(20) + "a".repeat(40)) });
  for (const input of [text, "{}", Buffer.from(text), "{}"]) expect(m.rewrite(input) === String(input)).toBe(true);
});

test("a caller's buffer takes the result", () => {
  const into = new Uint8Array(16);
  expect(m.encode({ count: 1 }, { into }).buffer).toBe(into.buffer);
  expect(Buffer.from(into).toString("utf8", 0, 11)).toBe('{"count":1}');
});
