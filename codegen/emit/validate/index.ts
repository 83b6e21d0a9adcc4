import { hasCodec } from "../../model/index.js";
import { call, code, generated } from "../code/index.js";
import type { Output } from "../output.js";
import { emitRuleChecks } from "../protovalidate/index.js";
import { declaredType, publicType } from "../values/index.js";
import { Checks } from "./checks.js";
import { Conversions } from "./conversions.js";
import { pathOf, runtime } from "./symbols.js";

export function emitValidators(output: Output): void {
  const checks = new Checks(output);
  const conversions = new Conversions(output);
  const rulesOf = emitRuleChecks(output);
  for (const declaration of output.declarations) {
    // An enum has no validator, but under `importMap` another package may need its check.
    if (declaration.kind === "enum") checks.of(declaration.id);
    if (!hasCodec(declaration) || conversions.blocked.has(declaration.id)) continue;
    const name = generated(pathOf(declaration), `validate${declaration.name}`);
    const rules = rulesOf(declaration.id);
    const mapping = conversions.mappingOf(declaration) ?? (rules && code`undefined`);
    const validator = call(runtime("validator"), checks.of(declaration.id), mapping, rules);
    const type = code`${publicType("Validator")}<${declaredType(declaration)}>`;
    output.add(pathOf(declaration), code`export const ${name}: ${type} = /* @__PURE__ */ ${validator};`);
  }
  conversions.emit();
  checks.emit();
}
