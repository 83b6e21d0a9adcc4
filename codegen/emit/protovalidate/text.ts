import type { Json } from "../../model/index.js";
import { type Code, call, code, literal, runtime } from "../code/index.js";
import type { Constants } from "../validate/constants.js";
import { fromRe2 } from "./re2.js";
import { equality, membership, type Requirement, type RuleSet, type Spelling, sizes } from "./requirement.js";

// The rules of strings and bytes.

export const strings: Spelling = { inCode: (text) => literal(text as string), inText: (text) => JSON.stringify(text) };

const decoded = (base64: Json): Buffer => Buffer.from(base64 as string, "base64");
const byteStrings: Spelling = {
  inCode: (base64) => literal(decoded(base64).toString("latin1")),
  inText: (base64) => `0x${decoded(base64).toString("hex")}`,
};

type Test = (value: Code, constants: Constants) => Code;

function passing(name: Parameters<typeof runtime.validate>[0], ...parameters: (number | boolean)[]): Test {
  return (value) => call(runtime.validate(name), value, ...parameters.map(literal));
}

function matching(pattern: RegExp): Test {
  return (value, constants) => code`${constants.pattern(pattern)}.test(${value})`;
}

const stringFormats: Record<string, [noun: string, test: Test]> = {
  email: ["an email address", passing("isEmail")],
  hostname: ["a host name", passing("isHostname")],
  ip: ["an IP address", passing("isIp")],
  ipv4: ["an IPv4 address", passing("isIp", 4)],
  ipv6: ["an IPv6 address", passing("isIp", 6)],
  uri: ["a URI", passing("isAbsoluteUri")],
  address: [
    "a host name or an IP address",
    (value) => code`(${runtime.validate("isHostname")}(${value}) || ${runtime.validate("isIp")}(${value}))`,
  ],
  uuid: ["a UUID", matching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i)],
  tuuid: ["a UUID without dashes", matching(/^[\da-f]{32}$/i)],
  ip_with_prefixlen: ["an IP address with a prefix length", passing("isIpPrefix", 0, false)],
  ipv4_with_prefixlen: ["an IPv4 address with a prefix length", passing("isIpPrefix", 4, false)],
  ipv6_with_prefixlen: ["an IPv6 address with a prefix length", passing("isIpPrefix", 6, false)],
  ip_prefix: ["an IP prefix", passing("isIpPrefix", 0, true)],
  ipv4_prefix: ["an IPv4 prefix", passing("isIpPrefix", 4, true)],
  ipv6_prefix: ["an IPv6 prefix", passing("isIpPrefix", 6, true)],
  host_and_port: ["a host and a port", passing("isHostAndPort")],
  ulid: ["a ULID", matching(/^[0-7][\dA-HJKMNP-TV-Z]{25}$/i)],
  protobuf_fqn: ["a full Protobuf name", matching(/^(?![\d.]|.*\.(?![a-z_]))[\w.]+$/i)],
  protobuf_dot_fqn: ["a full Protobuf name after a dot", matching(/^(?!.*\.(?![a-z_]))\.[\w.]+$/i)],
};

const byteFormats: Record<string, [noun: string, lengths: number[]]> = {
  ip: ["an IP address", [4, 16]],
  ipv4: ["an IPv4 address", [4]],
  ipv6: ["an IPv6 address", [16]],
  uuid: ["a UUID", [16]],
};

export function stringRequirements(rules: RuleSet, value: Code, constants: Constants): Requirement[] {
  return [
    ...equality(rules, value, strings),
    ...sizes(rules, call(runtime.validate("lengthOf"), value), "character", ["len", "min_len", "max_len"]),
    ...sizes(rules, call(runtime.validate("utf8Length"), value), "byte", ["len_bytes", "min_bytes", "max_bytes"]),
    ...pattern(rules, (compiled) => matching(compiled)(value, constants)),
    ...parts(rules, value, strings),
    ...membership(rules, value, strings),
    ...Object.entries(stringFormats).flatMap(([id, [noun, test]]) =>
      rules.take(id) ? format(id, noun, value, test(value, constants)) : [],
    ),
    ...rules.requireIf("uri_ref", code`!${runtime.validate("isUriReference")}(${value})`, "must be a URI reference"),
    ...header(rules, value, constants),
  ];
}

export function bytesRequirements(rules: RuleSet, value: Code, constants: Constants): Requirement[] {
  const text = call(runtime.validate("byteText"), value);
  return [
    ...equality(rules, text, byteStrings),
    ...sizes(rules, code`${value}.length`, "byte", ["len", "min_len", "max_len"]),
    ...pattern(rules, (compiled) => call(runtime.validate("bytesMatch"), value, constants.pattern(compiled))),
    ...parts(rules, text, byteStrings),
    ...membership(rules, text, byteStrings),
    ...Object.entries(byteFormats).flatMap(([id, [noun, lengths]]) =>
      rules.take(id) ? format(id, noun, value, code`${constants.value(lengths)}.includes(${value}.length)`) : [],
    ),
  ];
}

/** An empty value breaks a rule of its own. */
function format(id: string, noun: string, value: Code, isValid: Code): Requirement[] {
  return [
    { id: `${id}_empty`, isBroken: code`${value}.length === 0`, message: `must be ${noun}, and is empty` },
    { id, isBroken: code`${value}.length > 0 && !${isValid}`, message: `must be ${noun}` },
  ];
}

function pattern(rules: RuleSet, test: (compiled: RegExp) => Code): Requirement[] {
  const written = rules.peek<string>("pattern");
  const compiled = written === undefined ? undefined : fromRe2(written);
  return compiled
    ? rules.require("pattern", () => [code`!${test(compiled)}`, `must match the pattern ${written}`])
    : [];
}

function parts(rules: RuleSet, text: Code, { inCode, inText }: Spelling): Requirement[] {
  return [
    ...rules.require("prefix", (part) => [
      code`!${text}.startsWith(${inCode(part)})`,
      `must start with ${inText(part)}`,
    ]),
    ...rules.require("suffix", (part) => [code`!${text}.endsWith(${inCode(part)})`, `must end with ${inText(part)}`]),
    ...rules.require("contains", (part) => [code`!${text}.includes(${inCode(part)})`, `must contain ${inText(part)}`]),
    ...rules.require("not_contains", (part) => [
      code`${text}.includes(${inCode(part)})`,
      `must not contain ${inText(part)}`,
    ]),
  ];
}

function header(rules: RuleSet, value: Code, constants: Constants): Requirement[] {
  const isStrict = rules.take("strict") !== false;
  const kind = rules.take("well_known_regex");
  const test = (strict: string): Code => matching(new RegExp(isStrict ? strict : "^[^\\0\\n\\r]*$"))(value, constants);
  if (kind === "KNOWN_REGEX_HTTP_HEADER_NAME") {
    return format("well_known_regex.header_name", "an HTTP header's name", value, test("^:?[\\w!#$%&'*+.^|~`-]+$"));
  }
  if (kind !== "KNOWN_REGEX_HTTP_HEADER_VALUE") return [];
  const isBroken = code`!${test("^[^\\0-\\x08\\n-\\x1f\\x7f]*$")}`;
  return [{ id: "well_known_regex.header_value", isBroken, message: "must be an HTTP header's value" }];
}
