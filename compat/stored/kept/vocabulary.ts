import { allTypesOf } from "../../../codegen/model/index.js";
import { wireFormats } from "../../../codegen/wire/index.js";
import { remember } from "../../maps.js";
import type { VersionReader } from "../reading/readers.js";

/** The text that a version's schema spells out, and that so says nothing about anyone. */
export interface Vocabulary {
  /** The names of fields. In lower case, as are `values`, since a lenient reader takes any. */
  names: Set<string>;
  /** Enum values, tags and constants. */
  values: Set<string>;
  /** The other spellings that readers take. */
  aliases: string[];
}

const vocabularies = new WeakMap<VersionReader, Vocabulary>();

export function vocabularyOf(reader: VersionReader): Vocabulary {
  return remember(vocabularies, reader, () => {
    const names = ["@type"];
    const values: unknown[] = ["NaN", "Infinity", "-Infinity"];
    const aliases: string[] = [];
    for (const id of reader.shapes.reachable([reader.declaration.id])) {
      const declaration = reader.shapes.get(id);
      for (const type of allTypesOf(declaration)) {
        if (type.kind === "literal") values.push(type.value);
      }
      if (declaration.kind === "union") {
        names.push(declaration.discriminator);
        values.push(...declaration.cases.map(({ tag }) => tag));
      }
      for (const { name, jsonName, aliases: former = [] } of declaration.kind === "message" ? declaration.fields : []) {
        names.push(name, jsonName, ...former);
        aliases.push(...former, ...(wireFormats[reader.format].isText && name !== jsonName ? [name] : []));
      }
      for (const { name, jsonName, value, aliases: former = [] } of declaration.kind === "enum"
        ? declaration.values
        : []) {
        values.push(jsonName ?? name, value, ...former);
        aliases.push(...former);
      }
    }
    const inLowerCase = (texts: unknown[]): Set<string> => new Set(texts.map((text) => String(text).toLowerCase()));
    return { names: inLowerCase(names), values: inLowerCase(values), aliases };
  });
}
