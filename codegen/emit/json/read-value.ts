import type { AlternativesType, Declaration, Type } from "../../model/index.js";
import { type Code, call, code, identifier, join, literal, userExport } from "../code/index.js";
import { support, valueType } from "../values/index.js";
import { branchesByKind } from "./kinds.js";
import { enumSymbol } from "./names.js";
import { keyArguments, readScalar } from "./scalars.js";
import { json, lambda, runtimeCall, type Scope } from "./scope.js";

export interface Reading {
  /** Set for a lenient field, to the aliases that have been written out in place on the way here. */
  lenient?: string[] | undefined;
  /** A message stands by to keep unknown enum values, so the expression may leave them out. */
  keeps?: boolean;
}

const reader = code`reader`;

/** Whether a payload may have an enum value that the type cannot hold. */
export function mayLose(scope: Scope, type: Type): boolean {
  if (type.kind === "list") return mayLose(scope, type.item);
  return type.kind === "map" ? mayLose(scope, type.value) : mayBeLost(scope, type, mayLose);
}

/** Whether the value as a whole may be such an enum value, so that reading it gives undefined. */
export function mayBeLost(scope: Scope, type: Type, ask: (scope: Scope, part: Type) => boolean = mayBeLost): boolean {
  if (type.kind === "nullable") return ask(scope, type.type);
  if (type.kind === "converted") return ask(scope, type.wire);
  const declaration = type.kind === "reference" ? scope.catalog.get(type.id) : undefined;
  return declaration?.kind === "enum" && (declaration.closed === true || declaration.json !== "value");
}

/** An expression that reads one value. */
export function readValue(scope: Scope, type: Type, reading: Reading = {}): Code {
  const { lenient, keeps = false } = reading;
  const isLost = (part: Type): boolean => keeps && mayBeLost(scope, part);
  switch (type.kind) {
    case "scalar":
      return readScalar(scope, type, lenient !== undefined);
    case "reference":
      return readDeclared(scope, scope.catalog.get(type.id), lenient, isLost(type));
    case "list": {
      const { item } = type;
      const isWide = item.kind === "scalar" && /^integer$|32$/.test(item.name);
      const list = runtimeCall(isWide ? "readIntegers" : "readList", reader, readFunction(scope, type.item, reading));
      return isLost(type.item) ? runtimeCall("knownItems", list) : list;
    }
    case "map": {
      const read = readFunction(scope, type.value, reading);
      return runtimeCall("readMap", reader, read, ...keyArguments(scope, type, "read"));
    }
    case "tuple": {
      const read = (part: Type): Code => readFunction(scope, part, { lenient });
      const callee = code`${json.runtime("readTuple")}<${valueType(scope.catalog, type)}>`;
      return call(
        callee,
        reader,
        code`[${join(type.items.map(read), ", ")}]`,
        type.required,
        type.rest && read(type.rest),
      );
    }
    case "nullable":
      return code`${runtimeCall("takeNull", reader)} ? null : ${readValue(scope, type.type, reading)}`;
    case "alternatives":
      return readAlternatives(scope, type, lenient);
    case "literal":
      return runtimeCall("readLiteral", reader, literal(type.value));
    case "any":
      return runtimeCall("readFreeForm", reader);
    case "converted": {
      const convert = isLost(type.wire) ? json.runtime("fromKnownWire") : support("fromWire");
      return call(convert, userExport(type.converter), readValue(scope, type.wire, reading));
    }
    case "raw":
      return runtimeCall("readRaw", reader);
  }
}

export function readFunction(scope: Scope, type: Type, reading: Reading = {}): Code {
  return lambda(reader, readValue(scope, type, reading));
}

function readDeclared(scope: Scope, declaration: Declaration, lenient: string[] | undefined, isLost: boolean): Code {
  if (declaration.kind === "enum") {
    return runtimeCall(isLost ? "readKnownEnum" : "readEnum", reader, enumSymbol(declaration), lenient && code`true`);
  }
  // Other fields share the alias's own function, and they are strict.
  if (declaration.kind === "alias" && lenient && !lenient.includes(declaration.id) && !declaration.hooks) {
    return readValue(scope, declaration.type, { lenient: [...lenient, declaration.id] });
  }
  return call(json.reader(declaration), reader);
}

function readAlternatives(scope: Scope, type: AlternativesType, lenient: string[] | undefined): Code {
  const result = valueType(scope.catalog, type);
  const read = (branch: Type, reading?: Reading): Code =>
    scope.isElsewhere(branch)
      ? code`(reader) => ${readValue(scope, branch, reading)}`
      : readFunction(scope, branch, reading);
  const byKind = !lenient && branchesByKind(scope.catalog, type.branches);
  if (byKind) {
    const entries = [...byKind].map(([kind, branch]) => code`${identifier(kind)}: ${read(branch)},`);
    const table = scope.declare("reads", code`${json.runtimeType("ReadsByKind")}<${result}>`, code`{\n${entries}\n}`);
    return runtimeCall("readByKind", reader, table);
  }
  // A branch that takes the text as it stands comes before one that bends.
  const all = [
    ...type.branches.map((branch) => read(branch)),
    ...(lenient ? type.branches : []).map((branch) => read(branch, { lenient })),
  ];
  const entries = [...new Map(all.map((entry) => [entry.text, code`${entry},`])).values()];
  const table = scope.declare("reads", code`${json.runtimeType("Read")}<${result}>[]`, code`[\n${entries}\n]`);
  return runtimeCall("readAlternatives", reader, table);
}
