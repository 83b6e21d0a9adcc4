import { isInteger, type Type, valueKind } from "../../model/index.js";
import { type Code, call, code, join, literal, userExport } from "../code/index.js";
import { support } from "../values/index.js";
import { keyFunction, readScalar, scalarFunction } from "./scalars.js";
import { format, runtime, type Unit } from "./unit.js";

const reader = code`reader`;

/** An expression that reads one value. */
export function readValue(unit: Unit, type: Type): Code {
  switch (type.kind) {
    case "scalar":
      return readScalar(type);
    case "reference":
    case "any":
    case "raw":
      return call(readFunction(unit, type), reader);
    case "literal":
      return call(runtime("readLiteral"), reader, literal(type.value));
    case "nullable":
      return code`${runtime("takeNil")}(reader) ? null : ${readValue(unit, type.type)}`;
    case "list":
      return call(
        runtime(isIntegerNumber(type.item) ? "readIntegerList" : "readList"),
        reader,
        readFunction(unit, type.item),
      );
    case "map":
      return call(runtime("readMap"), reader, keyFunction("read", type.key), readFunction(unit, type.value));
    case "tuple": {
      const items = type.items.map((item) => readFunction(unit, item));
      const rest = type.rest && readFunction(unit, type.rest);
      return call(
        code`${runtime("readTuple")}<${unit.typeOf(type)}>`,
        reader,
        type.required,
        code`[${join(items, ", ")}]`,
        rest,
      );
    }
    case "alternatives": {
      // Arrows, as a function of another module may not be there yet when this one loads.
      const branches = type.branches.map((branch) => code`(reader) => ${readValue(unit, branch)},`);
      const listType = code`${format.runtimeType("Read")}<${unit.typeOf(type)}>[]`;
      return call(runtime("readUntagged"), reader, unit.constant("readers", listType, code`[\n${branches}\n]`));
    }
    case "converted":
      return call(support("fromWire"), userExport(type.converter), readValue(unit, type.wire));
  }
}

function isIntegerNumber(type: Type): boolean {
  return type.kind === "scalar" && isInteger(type.name) && valueKind(type) === "number";
}

/** A function that reads one value. */
export function readFunction(unit: Unit, type: Type): Code {
  if (type.kind === "reference") return format.reader(unit.catalog.get(type.id));
  if (type.kind === "any") return runtime("readAny");
  if (type.kind === "raw") return runtime("readRaw");
  return (type.kind === "scalar" && scalarFunction("read", type)) || code`(reader) => ${readValue(unit, type)}`;
}
