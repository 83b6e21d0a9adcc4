import { toHex } from "./build.js";
import { sampleValues } from "./every-type.js";

/** Seeded values of every type of a built schema, each as its bytes in the formats that the type has. */
export function payloadsOf({ schema, load }, count) {
  const { types } = load("registry");
  return sampleValues(schema, count).map(([{ fullName }, value]) => ({
    type: fullName,
    bytes: Object.fromEntries(
      Object.entries(types[fullName]).map(([format, codec]) => [
        format,
        toHex(codec.encode(value, { types })).replaceAll(" ", ""),
      ]),
    ),
  }));
}
