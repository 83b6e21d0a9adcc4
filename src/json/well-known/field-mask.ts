import type { Writer } from "../../bytes/writer.js";
import { fail, refuse } from "../../support/failure.js";
import { checkArray } from "../../support/objects.js";
import type { Reader } from "../read/reader.js";
import { readParsed } from "../read/strings.js";
import { writeUnicode } from "../write/strings.js";

function toSnakeCase(path: string): string {
  return path.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function parsePath(path: string): string {
  if (path === "" || path.includes("_")) fail("wrong_type", "expected paths in lowerCamelCase, with commas between");
  return toSnakeCase(path);
}

export function readFieldPaths(reader: Reader): string[] {
  return readParsed(reader, (text) => (text === "" ? [] : text.split(",").map(parsePath)));
}

export function writeFieldPaths(writer: Writer, paths: readonly string[]): void {
  checkArray(paths, "paths");
  const names = Array.from(paths, (path) => {
    if (typeof path !== "string") refuse("a string", path, "paths");
    const name = path.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
    if (/^$|[_,]/.test(name) || toSnakeCase(name) !== path) {
      fail("out_of_range", "a path would not come back from lowerCamelCase unchanged", "paths");
    }
    return name;
  });
  writeUnicode(writer, names.join(","));
}
