import type { Declaration } from "../../model/index.js";
import { builtIn, type Code, code, generated, runtime } from "../code/index.js";
import { BorrowedScope, needJson } from "../json/borrowed.js";
import type { Output } from "../output.js";
import { declaredType, publicType } from "../values/index.js";
import { declaredPatcher, patcherName } from "./patchers.js";
import { hasPatch, patchDeclaration, patchName, pathOf } from "./types.js";

export function emitPatches(output: Output): void {
  if (!needJson(output, "patch")) return;
  const { catalog } = output;
  for (const declaration of output.declarations.filter((one) => hasPatch(catalog, one))) {
    const path = pathOf(declaration);
    const scope = new BorrowedScope(catalog, declaration, path);
    const lazy = code`/* @__PURE__ */ ${runtime.json("lazyPatcher")}(() => ${declaredPatcher(scope, declaration)})`;
    output.add(
      path,
      patchDeclaration(catalog, declaration),
      entryPoints(declaration),
      ...scope.constants,
      code`export const ${patcherName(declaration)}: ${runtime.json.type("Patcher")} = ${lazy};`,
    );
  }
}

function entryPoints(declaration: Declaration): Code {
  const { name } = declaration;
  const [type, patch, patcher] = [declaredType(declaration), patchName(declaration), patcherName(declaration)];
  const symbol = (verb: string): Code => generated(pathOf(declaration), `${verb}${name}Patch`);
  const [reading, writing] = [
    code`options?: ${publicType("DecodeOptions")}`,
    code`options?: ${publicType("EncodeOptions")}`,
  ];
  return code`export function ${symbol("decode")}(bytes: ${builtIn("Uint8Array")} | string, ${reading}): ${patch} {
      return ${runtime.json("decode")}(${name}, ${patcher}.read, bytes, options) as ${patch};
    }

    export function ${symbol("stringify")}(value: ${patch}, ${writing}): string {
      return ${runtime.json("stringify")}(${name}, ${patcher}.write, value, options);
    }

    export function ${symbol("apply")}(value: ${type}, patch: ${patch}, ${reading}): ${type} {
      return ${runtime.json("applyPatch")}(${name}, ${patcher}, value, patch, options);
    }`;
}
