import { Catalog, type Declaration, type Diagnostics, type Schema } from "../../../model/index.js";
import type { GeneratedFile } from "../../output.js";
import { obstacleFinder, otherFormats } from "../../protobuf/obstacles.js";
import { banner } from "../banner.js";
import { writeDefinition, writeService } from "./definitions.js";
import { type ProtoFile, planFiles } from "./files.js";
import { References } from "./references.js";
import { Symbols } from "./symbols.js";
import { paragraphs, quoted } from "./text.js";

const otherTypes = "or pick other types with --roots.";

export function exportProto(whole: Schema, diagnostics: Diagnostics): GeneratedFile[] {
  const schema = { ...whole, declarations: whole.declarations.filter(({ httpOnly }) => !httpOnly) };
  const catalog = Catalog.of(schema);
  reportObstacles(catalog, diagnostics);
  diagnostics.throwIfFailed();
  const files = planFiles(schema);
  const symbols = new Symbols(catalog, files);
  return files.map((file) => ({ path: file.path, text: writeFile(catalog, symbols, file) }));
}

function reportObstacles(catalog: Catalog, diagnostics: Diagnostics): void {
  const { declarations } = catalog.schema;
  const obstaclesOf = obstacleFinder(catalog, declarations);
  for (const declaration of declarations) {
    for (const { position, message, remedy } of obstaclesOf(declaration)) {
      diagnostics.error(position, message, remedy.replace(otherFormats, otherTypes));
    }
    if (declaration.kind !== "message" || !declaration.messageSet) continue;
    const message = `${declaration.fullName} is a MessageSet, which cannot be exported.`;
    diagnostics.error(declaration.position, message, `Share its own .proto file, ${otherTypes}`);
  }
}

function writeFile(catalog: Catalog, symbols: Symbols, file: ProtoFile): string {
  const isEdition = file.declarations.some((declaration) => needsEdition(catalog, declaration));
  const references = new References(catalog, symbols, file);
  const context = { catalog, symbols, references, isEdition };
  const body = [
    ...(symbols.topLevel.get(file) ?? []).map((definition) => writeDefinition(context, definition)),
    ...file.services.map((service) => writeService(context, service)),
  ];
  const lines = paragraphs([
    [`// ${banner}`],
    [isEdition ? 'edition = "2023";' : 'syntax = "proto3";'],
    file.package === "" ? [] : [`package ${file.package};`],
    [...references.imports].sort().map((path) => `import ${quoted(path)};`),
    ...body,
    references.helpers(),
  ]);
  return `${lines.join("\n")}\n`;
}

/** More tools read proto3, but it has no groups, closed enums or defaults. A default from JSON Schema is only a note. */
function needsEdition(catalog: Catalog, declaration: Declaration): boolean {
  const isClosed = (one: Declaration | undefined): boolean => one?.kind === "enum" && one.closed === true;
  if (declaration.kind !== "message") return isClosed(declaration);
  return declaration.fields.some(({ type, delimited, default: declared }) => {
    const item =
      type.kind === "list" ? type.item : type.kind === "map" ? type.value : type.kind === "nullable" ? type.type : type;
    return delimited || (declared !== undefined && !declaration.origin) || isClosed(catalog.declarationOf(item));
  });
}
