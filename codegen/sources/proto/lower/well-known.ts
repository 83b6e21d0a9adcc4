import type { WellKnown } from "../../../model/index.js";
import { targetOf } from "../facts.js";
import type { MessageNode } from "../tree.js";

/** The files of the types that an Any is expected to hold with no set-up. */
export const wellKnownFiles = ["duration", "empty", "field_mask", "struct", "timestamp", "wrappers"].map(
  (name) => `google/protobuf/${name}.proto`,
);

const wrapped = ["Double", "Float", "Int64", "UInt64", "Int32", "UInt32", "Bool", "String", "Bytes"];

/** Each type's role, and the types of its fields from number 1 up. */
const shapes = new Map<string, [role: WellKnown | "timestamp", fields: string]>([
  ["Any", ["any", "string bytes"]],
  ["Duration", ["duration", "int64 int32"]],
  ["Timestamp", ["timestamp", "int64 int32"]],
  ["FieldMask", ["fieldMask", "string[]"]],
  ["Struct", ["struct", "FieldsEntry[]"]],
  ["ListValue", ["listValue", "Value[]"]],
  ["Value", ["value", "NullValue double string bool Struct ListValue"]],
  ...wrapped.map((name): [string, [WellKnown, string]] => [`${name}Value`, ["wrapper", name.toLowerCase()]]),
]);

/** A message that has a well-known name but other fields is an ordinary one. */
export function wellKnownRole(message: MessageNode): WellKnown | "timestamp" | undefined {
  const shape = message.parent.fullName === "google.protobuf" ? shapes.get(message.name) : undefined;
  if (!shape) return undefined;
  const fields = message.fields.map((field, index) => {
    const type = field.number === index + 1 ? (targetOf(field)?.name ?? field.type) : "?";
    return field.label === "repeated" ? `${type}[]` : type;
  });
  return fields.join(" ") === shape[1] ? shape[0] : undefined;
}
