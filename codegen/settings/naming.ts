import type { Naming } from "../config/index.js";
import { capitalize, type Field, words } from "../model/index.js";
import { withAliases } from "./field-rules.js";

const styles: Record<Naming, (lowerCaseWords: string[]) => string> = {
  camel: (parts) => parts.map((word, index) => (index === 0 ? word : capitalize(word))).join(""),
  pascal: (parts) => parts.map(capitalize).join(""),
  snake: (parts) => parts.join("_"),
  kebab: (parts) => parts.join("-"),
};

/** Restyles a field's JSON name, unless the schema chose one. The usual name stays readable, as stored data has it. */
export function withNaming(field: Field, naming: Naming): Field {
  const isPlain = /^[A-Za-z][\w -]*$/.test(field.name);
  if (!isPlain || field.jsonName !== field.property) return field;
  const jsonName = styles[naming](words(field.name).map((word) => word.toLowerCase()));
  return withAliases({ ...field, jsonName }, [field.jsonName]);
}
