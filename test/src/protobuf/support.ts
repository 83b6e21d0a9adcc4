import { build } from "../../support/build.js";
import { mutate } from "../../support/fuzz.js";

/** The Protobuf module of one .proto file, given the text below its syntax line. */
export function protobufOf(text, { syntax = 'syntax = "proto3";', files = {}, ...config } = {}) {
  return build({ "a.proto": `${syntax}\n${text}`, ...files }, { formats: ["protobuf"], ...config }).load("a.protobuf");
}

export const proto2Of = (text, config) => protobufOf(text, { syntax: 'syntax = "proto2";', ...config });

function varint(number) {
  return number < 128 ? [number] : [(number % 128) + 128, ...varint(Math.floor(number / 128))];
}

/** A length-delimited field. */
export function delimited(tag, bytes) {
  return Buffer.concat([Buffer.from([...varint(tag), ...varint(bytes.length)]), bytes]);
}

/** Well-formed fields whose numbers and wire types are random. */
function byGrammar(random, depth = 0) {
  const bytes = [];
  for (let count = random(5); count > 0; count--) {
    const wireType = depth < 4 ? [0, 0, 1, 2, 2, 2, 3, 5][random(8)] : 0;
    const tag = (1 + random(15)) * 8 + wireType;
    const noise = (length, bits = 0) => Array.from({ length }, () => random(256) | bits);
    const inner = wireType === 2 || wireType === 3 ? byGrammar(random, depth + 1).slice(0, 127) : [];
    if (wireType === 0) bytes.push(tag, ...noise([0, 0, 1, 4, 9][random(5)], 128), random(2));
    else if (wireType === 2) bytes.push(tag, inner.length, ...inner);
    else if (wireType === 3) bytes.push(tag, ...inner, tag + 1);
    else bytes.push(tag, ...noise(wireType === 1 ? 8 : 4));
  }
  return bytes;
}

/** Damaged `bytes`, or random fields. */
export const inputFor = ({ bytes }, random) => (random(2) ? mutate(bytes, random) : Uint8Array.from(byGrammar(random)));
