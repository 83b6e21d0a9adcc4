import type { Message } from "../../codegen/model/index.js";
import type { Properties } from "./shapes.js";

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
      return [
        kind("boolValue", true),
        kind("numberValue", 0.5),
        kind("stringValue", "a"),
        kind("listValue", { values: [kind("nullValue", 0)] }),
        kind("structValue", { fields: { a: kind("numberValue", 1) } }),
      ];
    default:
      return undefined;
  }
}
