import type { AlternativesType, Type } from "../../model/index.js";
import { type Code, call, code, identifier, join, literal, userExport } from "../code/index.js";
import { support, valueType } from "../values/index.js";
import { branchesByKind } from "./kinds.js";
import { enumSymbol } from "./names.js";
import { keyArguments, writeScalar } from "./scalars.js";
import { json, lambda, runtimeCall, type Scope } from "./scope.js";

const writer = code`writer`;
const item = code`item`;

/** An expression that checks and writes `value`. */
export function writeValue(scope: Scope, type: Type, value: Code): Code {
  switch (type.kind) {
    case "scalar":
      return writeScalar(scope, type, value);
    case "reference": {
      const declaration = scope.catalog.get(type.id);
      if (declaration.kind === "enum") return runtimeCall("writeEnum", writer, value, enumSymbol(declaration));
      return call(json.writer(declaration), writer, value);
    }
    case "list":
      return runtimeCall("writeList", writer, value, writeFunction(scope, type.item));
    case "map": {
      const keys = keyArguments(scope, type, "write");
      return runtimeCall("writeMap", writer, value, writeFunction(scope, type.value), ...keys);
    }
    case "tuple": {
      const items = join(
        type.items.map((part) => typedWriteFunction(scope, part)),
        ", ",
      );
      const rest = type.rest && typedWriteFunction(scope, type.rest);
      return runtimeCall("writeTuple", writer, value, code`[${items}]`, type.required, rest);
    }
    case "nullable":
      return runtimeCall("writeNullable", writer, value, writeFunction(scope, type.type));
    case "alternatives":
      return writeAlternatives(scope, type, value);
    case "literal":
      return runtimeCall("writeLiteral", writer, value, literal(type.value));
    case "any":
      return runtimeCall("writeFreeForm", writer, value);
    case "converted":
      return writeValue(scope, type.wire, call(support("toWire"), userExport(type.converter), value));
    case "raw":
      return runtimeCall("writeRaw", writer, value);
  }
}

export function writeFunction(scope: Scope, type: Type): Code {
  return lambda(code`writer, item`, writeValue(scope, type, item));
}

/** For a list of functions of different types, where none could infer its own. */
export function typedWriteFunction(scope: Scope, type: Type): Code {
  const signature = code`writer, item: ${valueType(scope.catalog, type, true)}`;
  const body = writeValue(scope, type, item);
  return scope.isElsewhere(type) ? code`(${signature}) => ${body}` : lambda(code`writer, item`, body, signature);
}

function writeAlternatives(scope: Scope, { branches }: AlternativesType, value: Code): Code {
  const byKind = branchesByKind(scope.catalog, branches);
  if (byKind) {
    const entries = [...byKind].map(
      ([kind, branch]) => code`${identifier(kind)}: ${typedWriteFunction(scope, branch)},`,
    );
    const table = scope.declare("writes", json.runtimeType("WritesByKind"), code`{\n${entries}\n}`);
    return runtimeCall("writeByKind", writer, value, table);
  }
  const entries = branches.map((branch) => code`${typedWriteFunction(scope, branch)},`);
  const table = scope.declare("writes", code`${json.runtimeType("Write")}<never>[]`, code`[\n${entries}\n]`);
  return call(support("writeAlternatives"), writer, value, table);
}
