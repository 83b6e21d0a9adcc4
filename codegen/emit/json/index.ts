import { type Declaration, hasCodec, reference, typesWithin } from "../../model/index.js";
import { builtIn, type Code, code } from "../code/index.js";
import { carriedDeclarations } from "../codec/index.js";
import type { Output } from "../output.js";
import { declaredType, publicType } from "../values/index.js";
import { type Bodies, nestingBodies, plainBodies } from "./bodies.js";
import { enumTable, fieldsSymbol, fieldsTable } from "./names.js";
import { readMessage } from "./read-message.js";
import { readValue } from "./read-value.js";
import { json, Scope } from "./scope.js";
import { unionBodies } from "./union.js";
import { wellKnownBodies } from "./well-known.js";
import { writeMessage } from "./write-message.js";
import { writeValue } from "./write-value.js";

/** JSON carries every type of the model. */
export function emitJson(output: Output): void {
  for (const declaration of carriedDeclarations(output, "json", () => [])) {
    const path = json.path(declaration);
    if (declaration.kind === "enum") output.add(path, enumTable(declaration));
    if (!hasCodec(declaration)) continue;
    const scope = new Scope(output.catalog, declaration);
    const { read, write, helpers = [] } = bodiesOf(scope, declaration);
    const { module, name, hooks } = declaration;
    const definition = { module, name, hooks, type: declaredType(declaration) };
    output.add(
      path,
      json.entryPoints(declaration, code`${builtIn("Uint8Array")} | string`),
      stringifyFunction(declaration),
      ...helpers,
      ...scope.constants,
      json.readFunction({ ...definition, body: read }),
      json.writeFunction({ ...definition, body: write }),
    );
  }
}

function bodiesOf(scope: Scope, declaration: Declaration): Bodies {
  if (declaration.kind === "union") return unionBodies(scope, declaration);
  if (declaration.kind !== "message") {
    const type = declaration.kind === "alias" ? declaration.type : reference(declaration.id);
    const nests = typesWithin(type).some(({ kind }) => kind === "list" || kind === "map" || kind === "tuple");
    return (nests ? nestingBodies : plainBodies)(readValue(scope, type), writeValue(scope, type, code`value`));
  }
  if (declaration.wellKnown) return wellKnownBodies(scope, declaration, declaration.wellKnown);
  const fields = fieldsSymbol(declaration, declaration.name);
  return {
    read: readMessage(scope, declaration, fields),
    write: writeMessage(scope, declaration, fields),
    helpers: [fieldsTable(fields, declaration)],
  };
}

function stringifyFunction(declaration: Declaration): Code {
  const { name } = declaration;
  const parameters = code`value: ${declaredType(declaration)}, options?: ${publicType("EncodeOptions")}`;
  return code`export function ${json.symbol(declaration, `stringify${name}`)}(${parameters}): string {
    return ${json.runtime("stringify")}(${name}, ${json.writer(declaration)}, value, options);
  }`;
}
