import type { Type } from "../../model/index.js";
import { type Code, call, code, join, literal, userExport } from "../code/index.js";
import { support } from "../values/index.js";
import { keyFunction, scalarFunction, writeScalar } from "./scalars.js";
import { format, runtime, type Unit } from "./unit.js";

const writer = code`writer`;

/** An expression that writes `value`, and evaluates it once. */
export function writeValue(unit: Unit, type: Type, value: Code): Code {
  switch (type.kind) {
    case "scalar":
      return writeScalar(type, value);
    case "reference":
    case "any":
    case "raw":
      return call(writeFunction(unit, type), writer, value);
    case "literal":
      return call(runtime("writeLiteral"), writer, value, literal(type.value));
    case "nullable":
      return call(runtime("writeNullable"), writer, value, writeFunction(unit, type.type));
    case "list":
      return call(runtime("writeList"), writer, value, writeFunction(unit, type.item));
    case "map":
      return call(runtime("writeMap"), writer, value, keyFunction("write", type.key), writeFunction(unit, type.value));
    case "tuple": {
      const items = type.items.map((item) => writeFunction(unit, item, true));
      const rest = type.rest && writeFunction(unit, type.rest, true);
      return call(runtime("writeTuple"), writer, value, type.required, code`[${join(items, ", ")}]`, rest);
    }
    case "alternatives": {
      const branches = type.branches.map((branch) => code`${arrow(unit, branch, true)},`);
      const list = unit.constant("writers", code`${format.runtimeType("Write")}<never>[]`, code`[\n${branches}\n]`);
      return call(support("writeAlternatives"), writer, value, list);
    }
    case "converted":
      return writeValue(unit, type.wire, call(support("toWire"), userExport(type.converter), value));
  }
}

/** A function that writes one value. `isTyped` is for where the compiler cannot infer the type of that. */
function writeFunction(unit: Unit, type: Type, isTyped = false): Code {
  if (type.kind === "reference") return format.writer(unit.catalog.get(type.id));
  if (type.kind === "any") return runtime("writeAny");
  if (type.kind === "raw") return runtime("writeRaw");
  return (type.kind === "scalar" && scalarFunction("write", type)) || arrow(unit, type, isTyped);
}

function arrow(unit: Unit, type: Type, isTyped: boolean): Code {
  return code`(writer, item${isTyped && code`: ${unit.typeOf(type)}`}) => ${writeValue(unit, type, code`item`)}`;
}
