// Each case is the body of a message, and values for its field `f` or, in `whole`, for the message.

const numbers = [-11, -1, 0, 1, 2, 5, 9, 10, 11];
const numberRules = [
  "const: 5",
  "gt: 1",
  "gte: 1",
  "lt: 10",
  "lte: 10",
  "gt: 1, lt: 10",
  "gte: 1, lte: 10",
  "gt: 10, lte: 1",
  "gte: 10, lt: 1",
  "gte: 5, lt: 5",
  "in: [1, 2], not_in: [2, 9], example: 1",
];

function numberCases(type, rules) {
  const signed = /^(uint|fixed)/.test(type) ? numbers.filter((number) => number >= 0) : numbers;
  const values = /float|double/.test(type) ? [...signed, 0.1, Number.NaN, Infinity, -Infinity] : signed;
  return rules.map((rule) => field(type, `${type}: { ${rule} }`, type.endsWith("64") ? values.map(BigInt) : values));
}

function field(type, rules, values) {
  return { body: `${type} f = 1 [(rules) = { ${rules} }];`, values: values.map((f) => (f === undefined ? {} : { f })) };
}

const texts = ["", "a", "ab", "abc", "bca", "é", "😀", "😀😀a", "a\nb"];
const bytes = [...texts, "1234", "0123456789abcdef"].map((text) => new TextEncoder().encode(text));
const time = (seconds, nanos = 0) => ({ seconds: BigInt(seconds), nanos });
const times = [
  undefined,
  time(0),
  time(1),
  time(1, 1_000_000),
  time(2),
  time(4e9),
  time(Math.floor(Date.now() / 1000) - 60),
];
const timeRules = [
  "const { seconds: 1 }",
  "gt { seconds: 1 } lte { seconds: 2 }",
  "gte { seconds: 2 } lt { seconds: 1 nanos: 1 }",
];
const inner = (n) => ({ n });

const formatSamples = {
  email: ["a.b+c@example.com", "a@b", "!#$%@a-b.c1", "a@b."],
  hostname: ["example.com", "a-b.c.", "1.a", `${"a".repeat(63)}.b`, `${"a.".repeat(126)}a`, "a.1"],
  address: ["a.b", "::1", "1.2.3.4"],
  ip: [
    "192.168.0.255",
    "::",
    "1:2:3:4:5:6:7:8",
    "fe80::1%en0",
    "::ffff:1.2.3.4",
    "1:2:3:4:5:6:7::",
    "1:2:3:4:5:6:1.2.3.4",
  ],
  ipv4: ["0.10.200.255", "::1"],
  ipv6: ["2001:db8::A", "1.2.3.4", "::1%25"],
  ip_with_prefixlen: ["10.0.0.1/8", "::1/128", "1.2.3.4/32"],
  ipv4_with_prefixlen: ["10.0.0.1/0", "::/0"],
  ipv6_with_prefixlen: ["1::2/64", "1.2.3.4/8"],
  ip_prefix: ["10.0.0.0/8", "2001:db8::/32", "128.0.0.0/1", "::ffff:1.2.3.0/120"],
  ipv4_prefix: ["192.168.1.0/24", "0.0.0.0/0"],
  ipv6_prefix: ["ff00::/8", "::2/127"],
  host_and_port: ["a.b:80", "[::1]:65535", "1.2.3.4:0", "[::1%a]:1"],
  uri: ["https://u:p@a.b:80/c%20d?e=f/?#g", "a:", "urn:a:b", "x://[::1%25a]/", "x://[v1.a]", "x://%c3%a9", "a+b:/c//d"],
  uri_ref: ["//a/b", "./a:b", "?a#b", "a/b%41", "x:y", "/[", "//[::1]:8"],
  uuid: ["89791762-2336-4186-9674-299B90a802e2"],
  tuuid: ["8979176223364186967429AB90a802e2"],
  ulid: ["01ARZ3NDEKTSV4RRFFQ69G5fav"],
  protobuf_fqn: ["a.B_1.c", "_"],
  protobuf_dot_fqn: [".a.B_1"],
  "well_known_regex: KNOWN_REGEX_HTTP_HEADER_NAME": [":a-b", "X_1,`"],
  "well_known_regex: KNOWN_REGEX_HTTP_HEADER_VALUE": ["a\tb é"],
  "well_known_regex: KNOWN_REGEX_HTTP_HEADER_NAME, strict: false": ["a b"],
  "well_known_regex: KNOWN_REGEX_HTTP_HEADER_VALUE, strict: false": ["a\x7f"],
};

export const formatCases = Object.entries(formatSamples).map(([rule, samples]) =>
  field("string", `string: { ${rule.includes(":") ? rule : `${rule}: true`} }`, ["", ...samples]),
);

const declarations = `message Inner { int32 n = 1 [(rules).int32.gt = 0]; Inner next = 2; }
  enum Color { NONE = 0; RED = 1; BLUE = 2; }`;

export const cases = [
  ...["int32", "uint64", "float"].flatMap((type) => numberCases(type, numberRules)),
  ...["int64", "uint32", "sint32", "sint64", "fixed32", "fixed64", "sfixed32", "sfixed64", "double"].flatMap((type) =>
    numberCases(type, ["gt: 1, lte: 9, not_in: 5"]),
  ),
  ...numberCases("float", ["finite: true", "finite: false", "const: 0.1", "lte: 0.1", "lt: inf"]),
  field("bool", "bool: { const: true }", [true, false]),
  ...[
    'const: "ab"',
    "len: 2",
    "min_len: 1, max_len: 2",
    "len_bytes: 2",
    "min_bytes: 2, max_bytes: 4",
    'in: ["a", "é"]',
  ].map((rule) => field("string", `string: { ${rule} }`, texts)),
  field(
    "string",
    'string: { prefix: "a", suffix: "c", contains: "b", not_contains: "\\n", not_in: "abc", email: false }',
    texts,
  ),
  field("string", 'string: { pattern: "^.{1,2}$" }', texts),
  ...[
    'const: "\\xc3\\xa9"',
    "len: 2",
    "min_len: 1, max_len: 3",
    'pattern: "^é"',
    "ip: true",
    "ipv4: true",
    "ipv6: true",
    "uuid: true",
  ].map((rule) => field("bytes", `bytes: { ${rule} }`, bytes)),
  field("bytes", 'bytes: { prefix: "a", suffix: "c", contains: "b", in: ["a", "abc"], not_in: "a" }', bytes),
  field("Color", "enum: { const: 1, defined_only: true }", [0, 1, 2]),
  field("Color", "enum: { in: [0, 1], not_in: 0 }", [0, 1, 2]),
  field("repeated string", "repeated: { min_items: 1, max_items: 2, unique: true, items { string { min_len: 1 } } }", [
    [],
    ["a"],
    ["", ""],
    ["a", "b", "c"],
  ]),
  field("repeated double", "repeated: { unique: true }", [
    [0, -0],
    [Number.NaN, Number.NaN],
    [1, 2],
  ]),
  field("repeated bytes", "repeated: { unique: true }", [bytes, [bytes[1], bytes[1].slice()]]),
  field("repeated int64", "repeated: { unique: true, items { int64 { gt: 1 } ignore: IGNORE_IF_ZERO_VALUE } }", [
    [0n, 1n],
    [2n, 2n],
  ]),
  field("repeated Inner", "required: true", [[], [inner(0), inner(1), { n: 1, next: inner(-1) }]]),
  field("repeated Inner", "repeated: { items { ignore: IGNORE_ALWAYS } max_items: 1 }", [[inner(0), inner(0)]]),
  field("map<string, Inner>", "map: { min_pairs: 1, max_pairs: 2, keys { string { len: 1 } } }", [
    {},
    { ab: inner(0) },
    { a: inner(1), b: inner(1), c: inner(1) },
  ]),
  field("map<sint64, Color>", "map: { keys { sint64 { gt: 0 } } values { enum { not_in: 0 } } }", [{ "-1": 0, 1: 1 }]),
  field("map<bool, bool>", "map: { keys { bool { const: true } } }", [{ true: false }, { false: true }]),
  field("map<uint32, string>", "map: { keys { uint32 { in: 3 } ignore: IGNORE_IF_ZERO_VALUE } }", [
    { 0: "", 3: "" },
    { 4: "" },
  ]),
  ...[...timeRules, "in { seconds: 1 } not_in {}"].map((rule) =>
    field("google.protobuf.Duration", `duration: { ${rule} }`, times),
  ),
  ...[...timeRules, "lt_now: true", "gt_now: true", "within { seconds: 3600 }"].map((rule) =>
    field("google.protobuf.Timestamp", `timestamp: { ${rule} }`, times),
  ),
  field(
    "google.protobuf.Any",
    'any: { in: ["x/a", "x/b"], not_in: "x/b" }',
    ["x/a", "x/b", "x/c"].map((typeUrl) => ({ typeUrl, value: bytes[0] })),
  ),
  ...['const { paths: ["a", "b"] }', 'in: "a"', 'not_in: "a"'].map((rule) =>
    field(
      "google.protobuf.FieldMask",
      `field_mask: { ${rule} }`,
      [[], ["a", "b"], ["a.c"], ["ab"]].map((paths) => ({ paths })),
    ),
  ),
  field("google.protobuf.Int64Value", "int64: { gt: 1 } required: true", [undefined, { value: 0n }, { value: 2n }]),
  field("google.protobuf.StringValue", "string: { email: true }", [undefined, { value: "" }, { value: "a@b" }]),
  ...["", "required: true", "ignore: IGNORE_IF_ZERO_VALUE", "ignore: IGNORE_ALWAYS, required: true"].flatMap((rule) => [
    field("int32", `int32: { gt: 1 } ${rule}`, [0, 1, 2]),
    field("optional int32", `int32: { gt: 1 } ${rule}`, [undefined, 0, 2]),
    field("repeated int32", `repeated: { min_items: 2 } ${rule}`, [[], [1]]),
    field("Inner", rule, [undefined, inner(0), inner(1)]),
  ]),
  {
    body: `oneof pick { option (buf.validate.oneof).required = true;
      string a = 1 [(rules).string.min_len = 1]; Inner b = 2; int32 c = 3 [(rules).required = true]; }`,
    values: [
      {},
      { pick: { case: "a", value: "" } },
      { pick: { case: "b", value: inner(0) } },
      { pick: { case: "c", value: 0 } },
    ],
  },
  ...[true, false].map((required) => ({
    body: `option (buf.validate.message).oneof = { fields: ["a", "b", "to_string"], required: ${required} };
      string a = 1 [(rules).string.min_len = 2]; repeated int32 b = 2; optional bool to_string = 3;`,
    values: [{}, { a: "a" }, { a: "ab", b: [0] }, { toString: false }, { b: [1], toString: false }],
  })),
  ...formatCases,
];

/** The cases as the messages M0, M1 and so on. */
export const casesText = declarations + cases.map(({ body }, index) => `message M${index} { ${body} }`).join("\n");
