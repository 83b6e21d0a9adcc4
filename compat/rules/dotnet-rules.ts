import { type Field, type Format, isStringEnum, type Union } from "../../codegen/model/index.js";
import { smallest, someExamples } from "../values/examples.js";
import { withField } from "../values/fields.js";
import { isProperties, type Shapes } from "../values/shapes.js";
import type { MessagePair, Site } from "./site.js";

// MessagePack-CSharp takes less than Everwire's reader does: no nil for a value type, and one layout for each class.

export const dotnetFormat: Format = "msgpack";

/** Whether the member that stands for a field in C# cannot be null. */
export function isValueType(shapes: Shapes, field: Field): boolean {
  const shape = shapes.shape(field.type);
  if (field.presence === "optional") return false;
  return shape.kind === "enum"
    ? !isStringEnum(shape)
    : shape.kind === "scalar" && shape.name !== "string" && shape.name !== "bytes";
}

export function dotnetSlots({ site, writer, reader }: MessagePair): void {
  const { exchange } = site;
  if (!exchange.isDotnet) return;
  const values = (): unknown[] => someExamples(exchange.writer, writer);
  if (writer.layout !== reader.layout) {
    const message = `The writer's layout is "${writer.layout}", and .NET reads only "${reader.layout}".`;
    site.tryEach("layout-changed", message, values, { isDotnets: true });
    return;
  }
  if (!exchange.wire.isPositional(writer)) return;
  for (const readerField of reader.fields.filter((field) => isValueType(exchange.reader, field))) {
    const writerField = writer.fields.find(({ key }) => key === readerField.key);
    const isNullable = writerField && exchange.writer.holdsNull(writerField.type);
    if (writerField && writerField.presence !== "optional" && !isNullable) continue;
    const emptied = (value: unknown): unknown =>
      writerField && isProperties(value)
        ? withField(value, writerField, writerField.presence === "optional" ? undefined : null)
        : value;
    const cause = writerField ? "may leave it out" : `has no field with key ${readerField.key}`;
    site
      .within(emptied, { writer, reader, writerField, readerField })
      .tryEach("nil-slot", `The writer ${cause}, which puts nil in its slot, and in .NET it is a value type.`, values, {
        isDotnets: true,
      });
  }
}

export function dotnetUnion(site: Site, writer: Union, reader: Union): void {
  if (!site.exchange.isDotnet || writer.layout === reader.layout) return;
  const message = `The writer's layout is "${writer.layout}", and .NET reads only "${reader.layout}".`;
  site.tryEach("layout-changed", message, () => [smallest(site.exchange.writer, writer)], { isDotnets: true });
}
