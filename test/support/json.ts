import { build, thrown } from "./build.js";
import { message } from "./key-map.js";

/** The JSON codec of `name` in the module "a". Its failures come as `"code path"`. */
export function jsonCodec(built, name = "M") {
  const module = built.load("a.json");
  const [read, write] = [module[`decode${name}`], module[`stringify${name}`]];
  const summary = ({ code, path }) => `${code} ${path}`;
  return {
    built,
    read,
    write,
    encode: module[`encode${name}`],
    create: built.load("a")[`create${name}`],
    rewrite: (text, options) => write(read(text, options)),
    readError: (text, options) => thrown(() => read(text, options)),
    readFailure: (text, options) => summary(thrown(() => read(text, options))),
    writeFailure: (value, options) => summary(thrown(() => write(value, options))),
  };
}

const wellKnown = ["any", "duration", "field_mask", "struct", "timestamp", "wrappers"];

/** The codec of a proto3 message `M` with this body. `rest` follows it in the file. */
export function protoCodec(body, rest = "", config = {}, files = {}) {
  const imports = body.includes("google.") ? wellKnown.map((name) => `import "google/protobuf/${name}.proto";`) : [];
  const text = `syntax = "proto3"; ${imports.join(" ")} message M { ${body} } ${rest}`;
  return jsonCodec(build({ "a.proto": text, ...files }, config));
}

export const keyMapCodec = (fields, rest = {}, config = {}, files = {}) =>
  jsonCodec(
    build({ "a.keymap.json": { ...rest, messages: { M: message(fields), ...rest.messages } }, ...files }, config),
  );

export const schemaCodec = (schema, config = {}, files = {}) =>
  jsonCodec(build({ "a.schema.json": { title: "M", ...schema }, ...files }, { formats: ["json"], ...config }));

export const object = (properties, required = []) => ({ type: "object", properties, required });
