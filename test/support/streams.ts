import { build } from "./build.js";

const schema = `syntax = "proto3";
message Note { string text = 1; repeated int64 numbers = 2; bytes data = 3; Note reply = 4; }`;

/** The codecs of one small recursive message, by format. */
export function noteCodecs() {
  const { load } = build({ "note.proto": schema });
  return Object.fromEntries(
    ["protobuf", "msgpack", "json"].map((format) => [format, load(`note.${format}`).NoteCodec]),
  );
}

export const note = (text = "", more = {}) => ({ text, numbers: [], data: new Uint8Array(), ...more });

/** `bytes` in chunks as long as `nextSize` says. They share one buffer, as a source that reads into it would. */
export function* chunksOf(bytes, nextSize) {
  const buffer = new Uint8Array(bytes.length);
  for (let start = 0; start < bytes.length; ) {
    const chunk = bytes.subarray(start, start + nextSize());
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
    buffer.fill(0xee, 0, chunk.length);
    start += chunk.length;
  }
}

/** Everything that a stream delivers, and the error that ends it, if any. */
export async function drain(stream) {
  const values = [];
  try {
    for await (const value of stream) values.push(value);
    return { values };
  } catch (error) {
    return { values, error };
  }
}
