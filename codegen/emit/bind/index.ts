import { reference } from "../../model/index.js";
import { code, generated, runtime } from "../code/index.js";
import { BorrowedScope, needJson } from "../json/borrowed.js";
import type { Output } from "../output.js";
import { declaredType, publicType } from "../values/index.js";
import { binderName, declaredBinder, hasParts, pathOf } from "./binders.js";

export function emitBinders(output: Output): void {
  if (!needJson(output, "bind")) return;
  const { catalog } = output;
  for (const declaration of output.declarations.filter(({ id }) => hasParts(catalog, reference(id)))) {
    const { name } = declaration;
    const path = pathOf(declaration);
    const scope = new BorrowedScope(catalog, declaration, path);
    const binder = binderName(declaration);
    const lazy = code`/* @__PURE__ */ ${runtime.json("lazyBinder")}(() => ${declaredBinder(scope, declaration)})`;
    output.add(
      path,
      code`export function ${generated(path, `bind${name}`)}(options?: ${publicType("BindOptions")}): ${declaredType(declaration)} {
        return ${runtime.json("bind")}(${name}, ${binder}, options);
      }`,
      ...scope.constants,
      code`export const ${binder}: ${runtime.json.type("Binder")} = ${lazy};`,
    );
  }
}
