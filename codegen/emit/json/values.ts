import { type AlternativesType, type Enum, isStringEnum, scalars, type Type } from "../../model/index.js";
import { wireFormats } from "../../wire/index.js";
import { type Code, call, code, runtime as entries, identifier, join } from "../code/index.js";
import {
  branchReader,
  branchWriter,
  itemCost,
  type Manner,
  type Read,
  readBy,
  readFunction,
  readThrough,
  type Scope,
  typedWriteFunction,
  type ValueDialect,
  type Write,
  writeBy,
  writeFunction,
} from "../self-describing/index.js";
import { bends, branchesByKind } from "./kinds.js";
import { isLossy, mayBeLost } from "./lost.js";
import { enumSymbol } from "./names.js";
import { keyArguments, scalar } from "./scalars.js";
import { runtime } from "./scope.js";

const { support } = entries;

/** For speed, a list has a loop of its own if its items are numbers that take every integer of up to nine digits. */
function hasOwnLoop({ unit }: Scope, type: Type): boolean {
  if (!unit.favoursSpeed || type.kind !== "scalar") return false;
  return type.name === "integer" || ["Int32", "Uint32"].includes(wireFormats.json.encoding(type));
}

/** An open enum that goes by name has small functions of its own. */
function isPlainEnum(declaration: Enum): boolean {
  return declaration.json === "name" && !declaration.closed && !isStringEnum(declaration);
}

function enumReader({ unit }: Scope, declaration: Enum, { keeps, lenient }: Manner): Code {
  if (!keeps || !isLossy(declaration)) return runtime("readEnum");
  if (lenient || !isPlainEnum(declaration)) return runtime("readKnownEnum");
  return runtime(unit.favoursSpeed ? "scanEnumName" : "readEnumName");
}

function readList(scope: Scope, item: Type, manner: Manner): Read {
  const name = scope.unit.favoursSpeed && item.kind === "scalar" && item.name;
  if (name === "bytes") return readBy(runtime("readBytesList"));
  const isFloat = name && scalars[name].family === "float";
  const loop = hasOwnLoop(scope, item) ? "readIntegers" : isFloat ? "readDoubles" : "readList";
  return readBy(runtime(loop), readFunction(scope, item, manner), itemCost(scope, item));
}

export const values: ValueDialect = {
  scalar,
  enum: {
    read: (scope, declaration, manner) =>
      readBy(enumReader(scope, declaration, manner), enumSymbol(declaration), manner.lenient && code`true`),
    write: ({ unit }, declaration) =>
      writeBy(
        runtime(!unit.favoursSpeed && isPlainEnum(declaration) ? "writeEnumName" : "writeEnum"),
        enumSymbol(declaration),
      ),
  },
  list: {
    read: (scope, { item }, manner) =>
      readThrough(
        manner.keeps && mayBeLost(scope.catalog, item) && runtime("knownItems"),
        readList(scope, item, manner),
      ),
    write: (scope, { item }) =>
      writeBy(runtime(hasOwnLoop(scope, item) ? "writeIntegers" : "writeList"), writeFunction(scope, item)),
  },
  map: {
    read: (scope, type, manner) =>
      readBy(runtime("readMap"), readFunction(scope, type.value, manner), ...keyArguments(scope, type, "read")),
    write: (scope, type) =>
      writeBy(runtime("writeMap"), writeFunction(scope, type.value), ...keyArguments(scope, type, "write")),
  },
  tuple: {
    read(scope, type, { lenient }) {
      const read = (part: Type): Code => readFunction(scope, part, { lenient });
      const callee = code`${runtime("readTuple")}<${scope.unit.typeOf(type)}>`;
      return readBy(callee, code`[${join(type.items.map(read), ", ")}]`, type.required, type.rest && read(type.rest));
    },
    write(scope, { items, required, rest }) {
      const write = (part: Type): Code => typedWriteFunction(scope, part);
      return writeBy(runtime("writeTuple"), code`[${join(items.map(write), ", ")}]`, required, rest && write(rest));
    },
  },
  alternatives: { read: readAlternatives, write: writeAlternatives },
  any: { read: () => readBy(runtime("readFreeForm")), write: () => writeBy(runtime("writeFreeForm")) },
  takeNull: runtime("takeNull"),
  passOver: ({ unit }) => runtime(unit.favoursSpeed ? "passOver" : "skipAhead"),
  converter: ({ catalog }, wire, { keeps }) =>
    keeps && mayBeLost(catalog, wire) ? runtime("fromKnownWire") : support("fromWire"),
  absentRaw(scope, wire, zeroOf) {
    const zero = zeroOf();
    return zero && call(code`${runtime("rawOf")}<${scope.unit.typeOf(wire)}>`, zero, writeFunction(scope, wire));
  },
};

function readAlternatives(scope: Scope, type: AlternativesType, { lenient }: Manner): Read {
  const { catalog, unit } = scope;
  const result = unit.typeOf(type);
  const byKind = !lenient && branchesByKind(catalog, type.branches);
  if (byKind) {
    const entries = [...byKind].map(([kind, branch]) => code`${identifier(kind)}: ${branchReader(scope, branch)},`);
    const table = unit.constant("readers", code`${runtime.type("ReadsByKind")}<${result}>`, code`{\n${entries}\n}`);
    return readBy(runtime("readByKind"), table);
  }
  // A branch that takes the text as it stands comes before one that bends.
  const bending = lenient ? type.branches.filter((branch) => bends(catalog, branch)) : [];
  const entries = [
    ...type.branches.map((branch) => code`${branchReader(scope, branch)},`),
    ...bending.map((branch) => code`${branchReader(scope, branch, { lenient })},`),
  ];
  const table = unit.constant("readers", code`${runtime.type("Read")}<${result}>[]`, code`[\n${entries}\n]`);
  return readBy(runtime("readAlternatives"), table);
}

function writeAlternatives(scope: Scope, { branches }: AlternativesType): Write {
  const { catalog, unit } = scope;
  const byKind = branchesByKind(catalog, branches);
  if (byKind) {
    const entries = [...byKind].map(([kind, branch]) => code`${identifier(kind)}: ${branchWriter(scope, branch)},`);
    return writeBy(
      runtime("writeByKind"),
      unit.constant("writers", runtime.type("WritesByKind"), code`{\n${entries}\n}`),
    );
  }
  const entries = branches.map((branch) => code`${branchWriter(scope, branch)},`);
  const table = unit.constant("writers", code`${runtime.type("Write")}<never>[]`, code`[\n${entries}\n]`);
  return writeBy(support("writeAlternatives"), table);
}
