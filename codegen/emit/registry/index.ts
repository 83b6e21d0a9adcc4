import { capitalize, type Declaration, type Format, formats } from "../../model/index.js";
import { type Code, code, generated, importedAs, join, propertyKey } from "../code/index.js";
import { FormatCode } from "../codec/index.js";
import type { Output } from "../output.js";
import { declaredType, publicType } from "../values/index.js";

const path = "registry";

interface Entry {
  key: Code;
  declaration: Declaration;
  carriers: Format[];
}

export function emitRegistry(output: Output): void {
  const entries = entriesOf(output);
  output.add(path, code`/** Every generated type's codecs, by full name. */\n${registry("types", entries)}`);
  for (const [name, ids] of output.options.registries ?? []) {
    const chosen = entries.filter(({ declaration }) => ids.has(declaration.id));
    output.add(path, registry(name, chosen));
  }
}

function entriesOf({ declarations, codecs }: Output): Entry[] {
  const uses = new Map<string, number>();
  for (const { fullName } of declarations) uses.set(fullName, (uses.get(fullName) ?? 0) + 1);
  return declarations.flatMap((declaration) => {
    const carriers = formats.filter((format) => codecs[format].has(declaration.id));
    // JSON Schema has no packages, so two of its files may use one name.
    const name = uses.get(declaration.fullName) === 1 ? declaration.fullName : declaration.id;
    return carriers.length > 0 ? [{ key: propertyKey(name), declaration, carriers }] : [];
  });
}

function registry(name: string, entries: Entry[]): Code {
  const head = code`export const ${generated(path, name)}: ${publicType("TypeRegistry")}`;
  if (entries.length === 0) return code`${head} = {};`;
  return code`${head} & {\n${entries.map(entryType)}\n} = {\n${entries.map(entryValue)}\n};`;
}

function entryType({ key, declaration, carriers }: Entry): Code {
  const certain = carriers.length === formats.length ? publicType("Format") : join(carriers, " | ");
  return code`readonly ${key}: ${publicType("Codecs")}<${declaredType(declaration)}, ${certain}>;`;
}

function entryValue({ key, declaration, carriers }: Entry): Code {
  const codecs = carriers.map((format) => {
    const alias = `${declaration.name}${capitalize(format)}`;
    return code`${propertyKey(format)}: ${importedAs(new FormatCode(format).codec(declaration), alias)}`;
  });
  return code`${key}: { ${join(codecs, ", ")} },`;
}
