import { type Catalog, type Declaration, type Field, type Message, reference, type Type } from "../../model/index.js";
import { wireFormats } from "../../wire/index.js";
import { type Code, code, generated, join, literal, userExport } from "../code/index.js";
import { arrowBody } from "../copy/index.js";
import { isOrdinaryMessage } from "../json/borrowed.js";
import { nameDetails } from "../json/names.js";
import { keyArguments } from "../json/scalars.js";
import { runtimeCall, type Scope } from "../json/scope.js";
import { readFunction } from "../self-describing/index.js";
import { defaultValue, zeroValue } from "../values/index.js";

export function pathOf({ module }: Declaration): string {
  return `${module}.bind`;
}

export function binderName(declaration: Declaration): Code {
  return generated(pathOf(declaration), `${declaration.name}$binder`);
}

/** Whether variables can set the parts of a value one by one. */
export function hasParts(catalog: Catalog, declared: Type): boolean {
  const type = catalog.resolve(declared);
  if (type.kind === "nullable") return hasParts(catalog, type.type);
  if (type.kind === "converted") return hasParts(catalog, type.wire);
  const declaration = catalog.declarationOf(type);
  return type.kind === "list" || type.kind === "map" || declaration?.kind === "union" || isOrdinaryMessage(declaration);
}

export function declaredBinder(scope: Scope, declaration: Declaration): Code {
  if (declaration.kind === "message") return messageBinder(scope, declaration);
  if (declaration.kind !== "union") {
    return hooked(
      declaration,
      binderOf(scope, declaration.kind === "alias" ? declaration.type : reference(declaration.id)),
    );
  }
  const cases = declaration.cases.map(
    (one) => code`[${literal(one.tag)}, ${messageBinder(scope, scope.catalog.caseMessage(declaration, one))}],`,
  );
  return hooked(declaration, runtimeCall("bindUnion", declaration.discriminator, code`[\n${cases}\n]`));
}

function hooked({ hooks }: Declaration, binder: Code): Code {
  return hooks ? runtimeCall("bindHooked", userExport(hooks), binder) : binder;
}

function messageBinder(scope: Scope, message: Message): Code {
  const fields = message.fields.map((field) => {
    const entries = [
      code`property: ${field.property}`,
      ...nameDetails(field),
      code`bind: ${binderOf(scope, field.type)}`,
      whenMissing(scope.catalog, field),
      wireFormats.json.nullForm(scope.catalog, message, field) === "value" && code`takesNull: true`,
    ];
    return code`{ ${join(entries, ", ")} },`;
  });
  const extras = message.extras?.map(({ pattern = "", type }) => code`[${pattern}, ${binderOf(scope, type)}],`);
  const list = fields.length > 0 ? code`[\n${fields}\n]` : code`[]`;
  return hooked(message, runtimeCall("bindMessage", list, extras && code`[\n${extras}\n]`));
}

function whenMissing(catalog: Catalog, field: Field): Code | undefined {
  const { type, presence, oneof } = field;
  if (oneof !== undefined) return undefined;
  if (typeof field.default === "object" && field.default !== null)
    return code`defaultJson: ${JSON.stringify(field.default)}`;
  const fallback = defaultValue(catalog, field) ?? (presence === "implicit" && zeroValue(catalog, type));
  if (fallback) return code`fallback: () => ${arrowBody(fallback)}`;
  if (presence === "optional") return undefined;
  const isMessage = isOrdinaryMessage(catalog.declarationOf(type.kind === "converted" ? type.wire : type));
  return code`required: ${isMessage ? "message" : "value"}`;
}

/** Every reader here is lenient, since a variable is always a string. */
function binderOf(scope: Scope, type: Type): Code {
  const whole = (): Code => runtimeCall("bindWhole", readFunction(scope, type, { lenient: [] }));
  if (!hasParts(scope.catalog, type)) return whole();
  switch (type.kind) {
    case "reference":
      return binderName(scope.catalog.get(type.id));
    case "list":
      return runtimeCall("bindList", binderOf(scope, type.item));
    case "map": {
      const takesAnyKey = type.key.name === "string" && !type.ignoreKeys?.length;
      return runtimeCall("bindMap", binderOf(scope, type.value), !takesAnyKey && keyArguments(scope, type, "read")[0]);
    }
    case "nullable":
      return runtimeCall("bindNullable", binderOf(scope, type.type));
    case "converted":
      return runtimeCall("bindConverted", userExport(type.converter), binderOf(scope, type.wire));
    default:
      return whole();
  }
}
