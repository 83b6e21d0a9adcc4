import { allTypesOf, type Declaration, type ScalarType } from "../../model/index.js";
import { type Code, code, runtime } from "../code/index.js";
import type { Output } from "../output.js";
import { emitRuleChecks } from "../protovalidate/index.js";
import { commentOn, declaredType } from "../values/index.js";
import { z } from "./checks.js";
import { Origins } from "./origin.js";
import { scalarSchema } from "./scalars.js";
import { pathOf, schemaName, shapeName, ZodSchemas } from "./schemas.js";

export function emitZod(output: Output): void {
  const origins = new Origins(output.schema);
  const rulesOf = emitRuleChecks(output);
  const { assertFormats, dotnetRanges } = output.options;
  for (const declaration of output.declarations) {
    const assertsFormat = assertFormats ?? origins.assertsFormat(declaration);
    const scalar = (type: ScalarType): Code => scalarSchema(type, assertsFormat, dotnetRanges);
    const shape = new ZodSchemas(output.catalog, origins, rulesOf, scalar).of(declaration);
    const type = declaredType(declaration);
    // Being lazy, schemas may refer to each other in any order, and none is built until it is used.
    const declare = (name: Code, schema: Code): Code =>
      code`export const ${name}: ${z}.ZodType<${type}, ${type}> = /* @__PURE__ */ ${z}.lazy(() => ${schema});`;
    const rules = rulesOf(declaration.id);
    const withRules =
      rules && code`${shapeName(declaration)}.superRefine(${runtime.validate("refineRules")}(${rules}))`;
    output.add(
      pathOf(declaration),
      rules && declare(shapeName(declaration), shape),
      code`${commentOn(declaration)}\n${declare(schemaName(declaration), withRules ?? shape)}`,
    );
    noteUnchecked(output, declaration);
  }
}

function noteUnchecked({ diagnostics }: Output, declaration: Declaration): void {
  const holders = [declaration, ...allTypesOf(declaration)];
  const keywords = holders.flatMap((holder) =>
    Object.keys(("constraints" in holder && holder.constraints?.other) || {}),
  );
  if (keywords.length === 0) return;
  diagnostics.notice(
    declaration.position,
    `The Zod schema of ${declaration.fullName} does not check ${[...new Set(keywords)].join(", ")}.`,
    "Use --emit validate for a validator that checks every keyword.",
  );
}
