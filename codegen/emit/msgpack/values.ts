import { isInteger, type ScalarType, type Type, valueKind } from "../../model/index.js";
import { call, code, runtime as entries, join } from "../code/index.js";
import {
  branchReader,
  branchWriter,
  itemCost,
  readBy,
  readFunction,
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
  if (!unit.favoursSpeed) return "readArray";
  if (!isNumber(item)) return "readList";
  return isInteger(item.name) ? "readIntegerList" : "readDoubleList";
}

export const values: ValueDialect = {
  scalar,
  enum: {
    read: (_, declaration) => readBy(format.reader(declaration)),
    write: (_, declaration) => writeBy(format.writer(declaration)),
  },
  list: {
    read: (scope, { item }) =>
      readBy(runtime(listReader(scope, item)), readFunction(scope, item), itemCost(scope, item)),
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
