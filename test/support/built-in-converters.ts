import * as plain from "../../src/well-known/plain.js";

const converters = { ...plain };

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, item]) => [key, change(item, key)]));

/** A value as the check makes it, which is without converters, after those that settings such as `int64` stand for. */
export function throughBuiltInConverters(catalog, declared, value) {
  if (value === undefined || value === null) return value;
  const through = (type, part) => (type ? throughBuiltInConverters(catalog, type, part) : part);
  const type = catalog.resolve(declared);
  if (type.kind === "converted") {
    const wire = through(type.wire, value);
    return type.converter.module === "everwire/runtime" ? converters[type.converter.name].read(wire) : wire;
  }
  if (type.kind === "nullable") return through(type.type, value);
  if (type.kind === "list") return value.map((item) => through(type.item, item));
  if (type.kind === "map") return mapValues(value, (item) => through(type.value, item));
  const declaration = catalog.declarationOf(type);
  const chosen = declaration?.cases?.find(({ tag }) => tag === value[declaration.discriminator]);
  const fields = (chosen ? catalog.get(chosen.message) : declaration)?.fields;
  if (!fields) return value;
  const typeOf = (name) => fields.find(({ property }) => property === name)?.type;
  return mapValues(value, (part, name) =>
    fields.some(({ oneof }) => oneof === name)
      ? part && { ...part, value: through(typeOf(part.case), part.value) }
      : through(typeOf(name), part),
  );
}
