import { type Declaration, type Field, type Message, reference, type Type, type Union } from "../../model/index.js";
import { type Code, call, code, generated, join, literal, runtime, userExport } from "../code/index.js";
import { arrowBody } from "../copy/index.js";
import { nameDetails } from "../json/names.js";
import { keyArguments } from "../json/scalars.js";
import { json, runtimeCall, type Scope } from "../json/scope.js";
import { readFunction, writeFunction } from "../self-describing/index.js";
import { valueType } from "../values/index.js";
import { hasPatch, merges, pathOf, removal } from "./types.js";

export function patcherName(declaration: Declaration): Code {
  return generated(pathOf(declaration), `${declaration.name}$patcher`);
}

export function declaredPatcher(scope: Scope, declaration: Declaration): Code {
  if (declaration.kind === "message") return messagePatcher(scope, declaration);
  if (declaration.kind === "union") return hooked(declaration, unionPatcher(scope, declaration));
  return hooked(
    declaration,
    patcherOf(scope, declaration.kind === "alias" ? declaration.type : reference(declaration.id)),
  );
}

function hooked({ hooks }: Declaration, patcher: Code): Code {
  return hooks ? runtimeCall("patchHooked", userExport(hooks), patcher) : patcher;
}

function messagePatcher(scope: Scope, message: Message): Code {
  const fields = message.fields.map((field) => fieldEntry(scope, field));
  const extras = message.extras?.map(({ pattern = "", type }) => code`[${pattern}, ${patcherOf(scope, type)}],`);
  const list = fields.length > 0 ? code`[\n${fields}\n]` : code`[]`;
  return hooked(message, runtimeCall("patchMessage", list, extras && code`[\n${extras}\n]`));
}

function fieldEntry(scope: Scope, field: Field): Code {
  const removed = removal(scope.catalog, field);
  const entries = [
    code`property: ${field.property}`,
    ...nameDetails(field),
    code`patcher: ${patcherOf(scope, field.type, field.lenient)}`,
    typeof removed === "string"
      ? removed === "refused" && code`required: true`
      : code`zero: () => ${arrowBody(removed)}`,
  ];
  return code`{ ${join(entries, ", ")} },`;
}

function unionPatcher(scope: Scope, union: Union): Code {
  const cases = union.cases.map(
    (unionCase) =>
      code`[${literal(unionCase.tag)}, ${messagePatcher(scope, scope.catalog.caseMessage(union, unionCase))}],`,
  );
  return runtimeCall("patchUnion", union.discriminator, json.reader(union), json.writer(union), code`[\n${cases}\n]`);
}

function patcherOf(scope: Scope, type: Type, lenient = false): Code {
  const { catalog } = scope;
  const byCodec = (helper: "patchWhole" | "patchAsJson"): Code =>
    call(
      code`${runtime.json(helper)}<${valueType(catalog, type, scope.owner.readonly)}>`,
      readFunction(scope, type, { lenient: lenient ? [] : undefined }),
      writeFunction(scope, type),
    );
  if (type.kind === "nullable") return patcherOf(scope, type.type, lenient);
  if (!merges(catalog, type)) return byCodec("patchWhole");
  if (type.kind === "any") return runtimeCall("patchData");
  if (type.kind === "map")
    return runtimeCall("patchMap", patcherOf(scope, type.value, lenient), ...keyArguments(scope, type, "read"));
  if (type.kind === "converted")
    return runtimeCall("patchConverted", userExport(type.converter), patcherOf(scope, type.wire, lenient));
  const declaration = type.kind === "reference" && catalog.get(type.id);
  return declaration && hasPatch(catalog, declaration) ? patcherName(declaration) : byCodec("patchAsJson");
}
