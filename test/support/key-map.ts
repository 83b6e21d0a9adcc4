import { describeDiagnostic } from "../../codegen/model/index.js";
import { build, fromHex, thrown, toHex } from "./build.js";

/** A key map's message. Keys count from 0, and a field is its type or its entry. */
export function message(fields, settings = {}) {
  const entries = Object.entries(fields).map(([name, field], key) => [
    name,
    typeof field === "string" ? { key, type: field } : { key, ...field },
  ]);
  return { ...settings, fields: Object.fromEntries(entries) };
}

/** The MessagePack codec of `name` in the module "a", which also speaks hex and gives errors as values. */
export function codecOf(built, name = "M") {
  const { encode, decode } = built.load("a.msgpack")[`${name}Codec`];
  return {
    encode,
    decode,
    write: (value, options) => toHex(encode(value, options)),
    read: (hex, options) => decode(fromHex(hex), options),
    rewrite: (hex, options) => toHex(encode(decode(fromHex(hex), options))),
    writeError: (value, options) => thrown(() => encode(value, options)),
    readError: (hex, options) => thrown(() => decode(fromHex(hex), options)),
  };
}

export const buildKeyMap = (keyMap, config, files) => build({ "a.keymap.json": keyMap, ...files }, config);

/** The codec of a message `M` with these fields. */
export const messageCodec = (fields, settings, config) =>
  codecOf(buildKeyMap({ messages: { M: message(fields, settings) } }, config));

/** The codec of a message whose one field, `x`, has this type. */
export const fieldCodec = (type, config) => messageCodec({ x: type }, {}, config);

export const errorsOf = (files, config) => thrown(() => build(files, config)).diagnostics.map(describeDiagnostic);
