import type { Conversion } from "../../wire/index.js";
import { type Code, call, code, userExport } from "../code/index.js";
import { type Action, arrow } from "./action.js";
import { runtime, type Step, support, value, writer } from "./wire.js";

export function afterRead(conversion: Conversion, wire: Code, step: Step): Code {
  return conversion.kind === "hooks"
    ? call(support("afterDecode"), userExport(conversion.code), wire)
    : call(support("fromWire"), userExport(conversion.code), wire, step);
}

/** `write` is given what travels for `given`. */
export function beforeWrite(conversion: Conversion, given: Code, step: Step, write: (wire: Code) => Action): Action {
  const userCode = userExport(conversion.code);
  if (conversion.kind === "converter") return write(call(support("toWire"), userCode, given, step));
  return call(runtime("writeHooked"), writer, given, userCode, arrow(code`writer, value`, write(value)));
}
