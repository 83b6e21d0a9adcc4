import { build } from "../../support/build.js";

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
