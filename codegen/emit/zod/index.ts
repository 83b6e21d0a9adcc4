import { type Declaration, typesOf, typesWithin } from "../../model/index.js";
import { code } from "../code/index.js";
import type { Output } from "../output.js";
import { commentOn, declaredType } from "../values/index.js";
import { z } from "./checks.js";
import { Origins } from "./origin.js";
import { pathOf, schemaName, ZodSchemas } from "./schemas.js";

export function emitZod(output: Output): void {
  const origins = new Origins(output.schema);
  for (const declaration of output.declarations) {
    const assertsFormat = output.options.assertFormats ?? origins.assertsFormat(declaration);
    const schema = new ZodSchemas(output.catalog, origins, assertsFormat).of(declaration);
    const type = declaredType(declaration);
    // Being lazy, schemas may refer to each other in any order, and none is built until it is used.
    output.add(
      pathOf(declaration),
      code`${commentOn(declaration)}
        export const ${schemaName(declaration)}: ${z}.ZodType<${type}, ${type}> = /* @__PURE__ */ ${z}.lazy(() => ${schema});`,
    );
    noteUnchecked(output, declaration);
  }
}

function noteUnchecked({ diagnostics }: Output, declaration: Declaration): void {
  const holders = [declaration, ...typesOf(declaration).flatMap((type) => typesWithin(type))];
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
