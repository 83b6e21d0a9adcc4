import { type IntegerName, integerBounds, is64Bit, type Type } from "../../model/index.js";
import { type Code, call, code, literal, runtime, userExport } from "../code/index.js";
import { type Read, readBy, readerOf, type Write, writeBy, writerOf } from "./access.js";
import type { Manner } from "./dialect.js";
import type { Scope } from "./scope.js";

export function readOf(scope: Scope, type: Type, manner: Manner = {}): Read {
  const { dialect } = scope;
  const { values } = dialect;
  switch (type.kind) {
    case "scalar":
      return values.scalar.read(scope, type, manner);
    case "list":
      return values.list.read(scope, type, manner);
    case "map":
      return values.map.read(scope, type, manner);
    case "tuple":
      return values.tuple.read(scope, type, manner);
    case "alternatives":
      return values.alternatives.read(scope, type, manner);
    case "any":
      return values.any.read(scope, type, manner);
    case "reference":
      return readDeclared(scope, type.id, manner);
    case "literal":
      return readBy(dialect.runtime("readLiteral"), literal(type.value));
    case "raw":
      return readBy(dialect.runtime("readRaw"));
    case "nullable":
      return { expression: code`${values.takeNull}(reader) ? null : ${readOf(scope, type.type, manner).expression}` };
    case "converted": {
      const convert = values.converter(scope, type.wire, manner);
      return { expression: call(convert, userExport(type.converter), readOf(scope, type.wire, manner).expression) };
    }
  }
}

function readDeclared(scope: Scope, id: string, manner: Manner): Read {
  const declaration = scope.catalog.get(id);
  const { lenient } = manner;
  if (declaration.kind === "enum") return scope.dialect.values.enum.read(scope, declaration, manner);
  // Other fields share the alias's own function, and they are strict.
  if (declaration.kind === "alias" && lenient && !lenient.includes(id) && !declaration.hooks) {
    return readOf(scope, declaration.type, { lenient: [...lenient, id] });
  }
  return readBy(scope.dialect.format.reader(declaration));
}

export function writeOf(scope: Scope, type: Type): Write {
  const { dialect } = scope;
  const { values } = dialect;
  switch (type.kind) {
    case "scalar":
      return values.scalar.write(scope, type);
    case "list":
      return values.list.write(scope, type);
    case "map":
      return values.map.write(scope, type);
    case "tuple":
      return values.tuple.write(scope, type);
    case "alternatives":
      return values.alternatives.write(scope, type);
    case "any":
      return values.any.write(scope, type);
    case "reference": {
      const declaration = scope.catalog.get(type.id);
      if (declaration.kind === "enum") return values.enum.write(scope, declaration);
      return writeBy(dialect.format.writer(declaration));
    }
    case "literal":
      return writeBy(dialect.runtime("writeLiteral"), literal(type.value));
    case "raw":
      return writeBy(dialect.runtime("writeRaw"));
    case "nullable":
      return writeBy(dialect.runtime("writeNullable"), writeFunction(scope, type.type));
    case "converted": {
      const { expression } = writeOf(scope, type.wire);
      return {
        expression: (source) => expression(call(runtime.support("toWire"), userExport(type.converter), source)),
      };
    }
  }
}

/** What a list's reader counts for each item against `maxValues`, if not one: a message counts itself. */
export function itemCost({ catalog, dialect }: Scope, item: Type): 0 | undefined {
  const declaration = catalog.declarationOf(item);
  const hasOwnForm = declaration?.kind === "message" && declaration.wellKnown && dialect.wire.hasWellKnownForms;
  return declaration && declaration.kind !== "enum" && !hasOwnForm ? 0 : undefined;
}

export function readFunction(scope: Scope, type: Type, manner?: Manner): Code {
  return readerOf(readOf(scope, type, manner));
}

export function writeFunction(scope: Scope, type: Type): Code {
  return writerOf(writeOf(scope, type));
}

/** For a list of functions of different types, where none could infer its own. */
export function typedWriteFunction(scope: Scope, type: Type): Code {
  return writerOf(writeOf(scope, type), scope.unit.givenTypeOf(type));
}

// The branches of an untagged union go in a constant. A function of another module may not be there yet when that is
// made, so these are always arrows.

export function branchReader(scope: Scope, branch: Type, manner?: Manner): Code {
  return readerOf({ expression: readOf(scope, branch, manner).expression });
}

export function branchWriter(scope: Scope, branch: Type): Code {
  return writerOf({ expression: writeOf(scope, branch).expression }, scope.unit.givenTypeOf(branch));
}

type NumberCheck = `check${"Int32" | "Uint32" | "Int64" | "Uint64" | "Double"}`;

/** For size, a number is checked by one of these and then written by a function that serves them all. */
export const numberChecks: Partial<Record<string, NumberCheck>> = {
  Int32: "checkInt32",
  Uint32: "checkUint32",
  Int64: "checkInt64",
  Uint64: "checkUint64",
  Double: "checkDouble",
};

/** The range to pass to the general readers of integers, which assume that of an int32 or an int64. */
export function rangeOf(name: IntegerName): readonly (number | bigint)[] {
  const range = integerBounds[name];
  if (range[0] === integerBounds[is64Bit(name) ? "int64" : "int32"][0]) return [];
  return is64Bit(name) ? range : range.map(Number);
}
