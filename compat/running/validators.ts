import { emitFiles } from "../../codegen/emit/emit-files.js";
import { type Alias, type Declaration, Diagnostics, type Json } from "../../codegen/model/index.js";
import type { Issue, Validator } from "../../src/validate/validation.js";
import { loadModules } from "../load-modules.js";
import type { Origins } from "../matching/origins.js";

export type Validate = (declaration: Declaration, value: Json) => Issue[];

/** The generated validators of `declarations`, for values as JSON has them. They share what they refer to. */
export function generateValidators(
  origins: Origins,
  declarations: Declaration[],
  assertFormats: boolean | undefined,
): Validate {
  const distinct = [...new Set(declarations)];
  const module = "rules";
  const aliases = distinct.map((declaration, index): Alias => {
    const name = `Type${index}`;
    const { position } = declaration;
    return {
      kind: "alias",
      id: name,
      fullName: name,
      name,
      module,
      position,
      type: { kind: "any" },
      origin: origins.of(declaration) ?? {},
    };
  });
  const documents = origins.documents.map((document) => ({ ...document, module }));
  const schema = { declarations: aliases, documents, services: [], contracts: [], views: [] };
  const options = {
    formats: [],
    emit: ["validate"],
    only: new Set(aliases.map(({ id }) => id)),
    assertFormats,
  } as const;
  const exports = loadModules(
    emitFiles(schema, { ...options, importExtension: "none", projectPath: "." }, new Diagnostics()),
  )(`${module}.validate`);
  return (declaration, value) =>
    (exports[`validateType${distinct.indexOf(declaration)}`] as Validator<Json>)(value).issues;
}
