import { isInteger, type ScalarType, type Type, valueKind } from "../../model/index.js";
import { builtIn, type Code, call, code, runtime as entries, join } from "../code/index.js";
import {
  branchReader,
  branchWriter,
  itemCost,
  readBy,
  readFunction,
  readOf,
  type Scope,
  typedWriteFunction,
  type ValueDialect,
  writeBy,
  writeFunction,
} from "../self-describing/index.js";
import { format, runtime } from "./names.js";
import { keyFunction, scalar } from "./scalars.js";

const isNumber = (type: Type): type is ScalarType => type.kind === "scalar" && valueKind(type) === "number";

function listReader({ unit }: Scope, item: Type): Parameters<typeof runtime>[0] {
  if (item.kind === "scalar" && item.name === "uint8") return "readByteList";
  if (unit.favoursSpeed && item.kind === "scalar" && item.name === "bytes") return "readBytesList";
  if (!unit.favoursSpeed || !isNumber(item)) return "readList";
  return isInteger(item.name) ? "readIntegerList" : "readDoubleList";
}

/** `readList` as a function of the list's own, in which the engine sees what reads an item. */
function ownListReader(scope: Scope, item: Type): Code {
  const body = code`const count = ${call(runtime("openList"), code`reader`, itemCost(scope, item))};
    const result = new ${builtIn("Array")}<${scope.unit.typeOf(item)}>(${runtime("roomFor")}(count));
    let index = 0;
    try {
      for (; index < count; index++) result[index] = ${readOf(scope, item).expression};
    } catch (error) { throw ${entries.support("within")}(error, index); }
    return result;`;
  return scope.unit.constant("list", undefined, code`(reader: ${runtime.type("Reader")}) => {\n${body}\n}`);
}

export const values: ValueDialect = {
  scalar,
  enum: {
    read: (_, declaration) => readBy(format.reader(declaration)),
    write: (_, declaration) => writeBy(format.writer(declaration)),
  },
  list: {
    read(scope, { item }) {
      const reader = listReader(scope, item);
      if (reader === "readList" && scope.unit.favoursSpeed) return readBy(ownListReader(scope, item));
      return readBy(runtime(reader), readFunction(scope, item), itemCost(scope, item));
    },
    write: (scope, { item }) =>
      writeBy(
        runtime(scope.unit.favoursSpeed && isNumber(item) ? "writeNumberList" : "writeList"),
        writeFunction(scope, item),
      ),
  },
  map: {
    read: (scope, { key, value }) => readBy(runtime("readMap"), keyFunction("read", key), readFunction(scope, value)),
    write: (scope, { key, value }) =>
      writeBy(runtime("writeMap"), keyFunction("write", key), writeFunction(scope, value)),
  },
  tuple: {
    read(scope, type) {
      const items = type.items.map((item) => readFunction(scope, item));
      const rest = type.rest && readFunction(scope, type.rest);
      const callee = code`${runtime("readTuple")}<${scope.unit.typeOf(type)}>`;
      return readBy(callee, type.required, code`[${join(items, ", ")}]`, rest);
    },
    write(scope, type) {
      const items = type.items.map((item) => typedWriteFunction(scope, item));
      const rest = type.rest && typedWriteFunction(scope, type.rest);
      return writeBy(runtime("writeTuple"), type.required, code`[${join(items, ", ")}]`, rest);
    },
  },
  alternatives: {
    read(scope, type) {
      const branches = type.branches.map((branch) => code`${branchReader(scope, branch)},`);
      const listType = code`${runtime.type("Read")}<${scope.unit.typeOf(type)}>[]`;
      return readBy(runtime("readUntagged"), scope.unit.constant("readers", listType, code`[\n${branches}\n]`));
    },
    write(scope, type) {
      const branches = type.branches.map((branch) => code`${branchWriter(scope, branch)},`);
      const list = scope.unit.constant("writers", code`${runtime.type("Write")}<never>[]`, code`[\n${branches}\n]`);
      return writeBy(entries.support("writeAlternatives"), list);
    },
  },
  any: { read: () => readBy(runtime("readAny")), write: () => writeBy(runtime("writeAny")) },
  takeNull: runtime("takeNil"),
  passOver: () => runtime("passOver"),
  converter: () => entries.support("fromWire"),
  absentRaw: () => call(runtime("absentRaw")),
};
