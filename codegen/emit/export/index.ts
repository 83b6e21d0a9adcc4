import { type Diagnostics, type Schema, withoutUserCode } from "../../model/index.js";
import type { GeneratedFile } from "../output.js";
import { exportJsonSchema } from "./json-schema/index.js";
import { exportProto } from "./proto/index.js";

export { isExported } from "./banner.js";

/** The schema in another language, describing what the generated codecs write. Throws a SchemaError. */
export function exportSchema(schema: Schema, to: "proto" | "json-schema", diagnostics: Diagnostics): GeneratedFile[] {
  const wire = withoutUserCode(schema);
  const files = to === "proto" ? exportProto(wire, diagnostics) : exportJsonSchema(wire);
  return files.sort((left, right) => (left.path < right.path ? -1 : 1));
}
