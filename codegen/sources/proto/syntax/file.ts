import type { Diagnostics } from "../../../model/index.js";
import type { SourceFile } from "../../source.js";
import { Edition, latestEdition, usesEditions } from "../editions.js";
import { newFile } from "../nodes.js";
import type { FileNode } from "../tree.js";
import { Cursor } from "./cursor.js";
import { parseOptionStatement } from "./options.js";
import { parseService } from "./services.js";
import { parseDefinition } from "./types.js";

/** Reads as much of a file as can be read, and reports the rest. */
export function parseFile({ path, location, text }: SourceFile, diagnostics: Diagnostics): FileNode {
  const cursor = new Cursor(newFile(path, location), text, diagnostics);
  if (cursor.at("syntax") || cursor.at("edition")) cursor.statement(() => parseEdition(cursor));
  while (!cursor.atKind("end")) {
    if (!cursor.at("}")) {
      cursor.statement(() => parseStatement(cursor));
      continue;
    }
    diagnostics.error(cursor.position, 'This "}" closes nothing.', "Remove it.");
    cursor.advance();
  }
  return cursor.file;
}

function parseEdition(cursor: Cursor): void {
  const keyword = cursor.advance().text;
  const known = Object.entries(Edition).filter(([, edition]) => usesEditions(edition) === (keyword === "edition"));
  // If this statement is broken, the likeliest guess brings the fewest false errors.
  cursor.file.edition = keyword === "edition" ? Edition[2023] : Edition.proto3;
  cursor.expect("=");
  const { position } = cursor;
  const written = cursor.string(`the ${keyword}`);
  const found = known.find(([name]) => name === written);
  if (!found) {
    const remedy = `Use ${known.flatMap(([name, edition]) => (edition > latestEdition ? [] : `"${name}"`)).join(" or ")}.`;
    cursor.fail(position, `The ${keyword} ${JSON.stringify(written)} is not supported.`, remedy);
  }
  cursor.file.edition = found[1];
  cursor.endStatement();
}

function parseStatement(cursor: Cursor): void {
  if (cursor.accept(";") || parseDefinition(cursor, cursor.file)) return;
  if (cursor.accept("option")) parseOptionStatement(cursor, cursor.file);
  else if (cursor.accept("import")) parseImport(cursor);
  else if (cursor.accept("package")) parsePackage(cursor);
  else if (cursor.accept("service")) parseService(cursor);
  else cursor.unexpected("a top-level statement", statementRemedy(cursor));
}

function statementRemedy(cursor: Cursor): string {
  if (cursor.at("syntax") || cursor.at("edition")) return "A file has one syntax or edition, as its first statement.";
  if (cursor.at("export") || cursor.at("local")) return 'Visibility needs edition = "2024".';
  return "Start it with message, enum, service, extend, import, package or option.";
}

function parseImport(cursor: Cursor): void {
  const modifier = cursor.acceptOneOf(["public", "weak", "option"]);
  const { position } = cursor;
  cursor.file.imports.push({ name: cursor.string("the path of a file"), modifier, position });
  cursor.endStatement();
}

function parsePackage(cursor: Cursor): void {
  const { file } = cursor;
  const { name, position } = cursor.dottedName("the package's name");
  if (file.packagePosition) cursor.fail(position, "This file already has a package.", "Remove one of them.");
  if (name.length > 511 || name.split(".").length > 101) {
    cursor.fail(position, "A package's name may have 511 characters and 101 parts.", "Shorten it.");
  }
  file.fullName = name;
  file.packagePosition = position;
  cursor.endStatement();
}
