import type { Output } from "../output.js";
import { Cloner } from "./clone.js";
import { Comparer } from "./equals.js";
import { pathOf } from "./names.js";

export function emitEquality(output: Output): void {
  const comparer = new Comparer(output.catalog);
  const cloner = new Cloner(output.catalog);
  for (const declaration of output.declarations) {
    if (declaration.kind === "enum") continue;
    output.add(pathOf(declaration), comparer.declare(declaration), cloner.declare(declaration));
  }
}
