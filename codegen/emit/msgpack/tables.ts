import type { Field, Message } from "../../model/index.js";
import { type Code, code, join, literal, propertyKey } from "../code/index.js";
import type { Scope, UnionDialect } from "../self-describing/index.js";
import { fillersOf } from "./fillers.js";
import { keyOf, runtime } from "./names.js";

// The constants that tell the runtime about a message's fields and a union's cases.

export function table({ catalog, unit, dialect }: Scope, message: Message, passedOver: readonly Field[]): Code {
  const entries = [...message.fields, ...passedOver].map((field) => {
    const names = [...new Set([field.name, field.jsonName, ...(field.aliases ?? [])])];
    const isPlain = names.length === 1 && names[0] === field.property;
    return code`[${keyOf(field)}, ${field.property}${!isPlain && code`, [${join(names, ", ")}]`}],`;
  });
  const nullable = message.fields.filter((field) => !dialect.wire.readsNullAsAbsent(catalog, message, field));
  const patterns = message.extras?.map(({ pattern = "" }) => pattern);
  const fillers = [...fillersOf(message)].map(([key, bytes]) => code`${key}: [${join(bytes, ", ")}]`);
  return unit.constant(
    "fields",
    runtime.type("Fields"),
    code`{
      layout: ${message.layout},
      entries: ${entries.length > 0 ? code`[\n${entries}\n]` : code`[]`},
      ${nullable.length > 0 && code`nullable: [${join(nullable.map(keyOf), ", ")}],`}
      ${fillers.length > 0 && code`fillers: { ${join(fillers, ", ")} },`}
      ${patterns && code`extras: [${join(patterns, ", ")}],`}
    }`,
  );
}

export const unions: UnionDialect = {
  read({ unit }, { layout, discriminator, cases }) {
    const tags = cases.flatMap(({ key, tag }) => (key === undefined ? [] : code`${key}: ${literal(tag)}`));
    const table = unit.constant(
      "cases",
      runtime.type("Cases"),
      code`{
        layout: ${layout},
        discriminator: ${discriminator},
        ${tags.length > 0 && code`tags: { ${join(tags, ", ")} },`}
      }`,
    );
    return {
      opening: code`const start = reader.position;`,
      tag: code`${runtime("readTag")}(reader, ${table})`,
      unknownCase: code`{ ${propertyKey(discriminator)}: "$unknown", ...${runtime("readUnknownCase")}(reader, start, ${table}) }`,
    };
  },
  openCase: ({ layout }, { key }) =>
    layout === "keyed" ? code`${runtime("writeCaseKey")}(writer, ${key});` : undefined,
};
