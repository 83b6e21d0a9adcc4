import type { Message } from "../../codegen/model/index.js";
import { mapValues } from "../../codegen/model/index.js";
import { isProperties, type Properties } from "./shapes.js";

const kind = (name: string, value: unknown): Properties => ({ kind: { case: name, value } });

/** Values for the well-known types whose JSON form refuses most of what their fields could hold. */
export function wellKnownExamples(message: Message): Properties[] | undefined {
  switch (message.wellKnown) {
    case "any":
      // Anything more needs a registry, and the contents are checked as the type that they are.
      return [{ typeUrl: "", value: new Uint8Array() }];
    case "duration":
      return [
        { seconds: 0n, nanos: 0 },
        { seconds: 1n, nanos: 0 },
        { seconds: 0n, nanos: 1 },
        { seconds: -1n, nanos: -500_000_000 },
      ];
    case "fieldMask":
      return [{ paths: [] }, { paths: ["a"] }, { paths: ["user.display_name", "photo"] }];
    case "value":
      return [true, 0.5, "a", [null], { a: 1 }].map(fromFreeForm);
    default:
      return undefined;
  }
}

/** The plain data that a `google.protobuf.Value` stands for. */
export function toFreeForm(wrapped: unknown): unknown {
  const chosen = (wrapped as { kind?: { case: string; value: Properties } }).kind;
  if (!chosen || chosen.case === "nullValue") return null;
  if (chosen.case === "listValue") return (chosen.value.values as unknown[]).map(toFreeForm);
  return chosen.case === "structValue" ? mapValues(chosen.value.fields as Properties, toFreeForm) : chosen.value;
}

export function fromFreeForm(data: unknown): Properties {
  if (data === null) return kind("nullValue", 0);
  if (Array.isArray(data)) return kind("listValue", { values: data.map(fromFreeForm) });
  if (isProperties(data)) return kind("structValue", { fields: mapValues(data, fromFreeForm) });
  return kind(typeof data === "boolean" ? "boolValue" : `${typeof data}Value`, data);
}
