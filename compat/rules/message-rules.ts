import type { Field, Message } from "../../codegen/model/index.js";
import type { Label, WireFormat } from "../../codegen/wire/index.js";
import { groupBy } from "../maps.js";
import type { FieldPair } from "../matching/exchange.js";
import { keyOf } from "../matching/exchange.js";
import { isZero } from "../matching/leaves.js";
import { signatureOf } from "../matching/revision.js";
import { examples, extraFields, smallest } from "../values/examples.js";
import { extraField, withField } from "../values/fields.js";
import type { Properties } from "../values/shapes.js";
import { dotnetSlots } from "./dotnet-rules.js";
import { noteFields } from "./note-rules.js";
import type { MessagePair, Site } from "./site.js";
import { compareTypes } from "./type-rules.js";

const rules = [
  sharedFields,
  unknownFields,
  missingFields,
  mergedIntoOneof,
  extraProperties,
  framing,
  dotnetSlots,
  noteFields,
];

export function compareMessages(site: Site, writer: Message, reader: Message): void {
  const { exchange } = site;
  const isPlain = ({ type }: Field): boolean => {
    if (type.kind !== "reference") return true;
    const ends = [exchange.writer.get(type.id), exchange.reader.get(type.id)] as const;
    return ends.every(({ kind }) => kind === "message") || exchange.isUnchanged(...ends);
  };
  if (signatureOf(writer) === signatureOf(reader) && writer.fields.every(isPlain) && !writer.extras) {
    // It only holds a message that changed, which is how most of a large schema comes to be compared.
    const same = { site, writer, reader };
    const mayDiffer = ({ type }: Field, partner: Field): boolean =>
      type.kind !== "scalar" && !exchange.isUnchanged(exchange.writer.shape(type), exchange.reader.shape(partner.type));
    for (const [index, field] of writer.fields.entries()) {
      const partner = reader.fields[index] as Field;
      if (mayDiffer(field, partner)) compareTypes(fieldSite(same, field, partner), field.type, partner.type);
    }
    return;
  }
  const { partners, writerOnly, readerOnly } = exchange.fields(writer, reader);
  const pair = { site, writer, reader, partners, writerOnly, readerOnly };
  for (const rule of rules) rule(pair);
}

/** The site of a field's value, within the least value of the writer's message. */
function fieldSite(
  { site, writer, reader }: Pick<MessagePair, "site" | "writer" | "reader">,
  writerField?: Field,
  readerField?: Field,
): Site {
  const embed = (item: unknown): unknown => {
    const least = smallest(site.exchange.writer, writer) as Properties | undefined;
    return writerField ? withField(least ?? {}, writerField, item) : least;
  };
  return site.within(embed, { writer, reader, writerField, readerField });
}

function valuesOf({ site }: MessagePair, field: Field): () => unknown[] {
  return () => examples(site.exchange.writer, field.type);
}

/** The reader's field that takes what the writer writes for `field`. */
function landingOf({ site, writer, reader }: MessagePair, field: Field): Field | undefined {
  const { wire } = site.exchange;
  const label = wire.label(writer, field);
  return label === undefined ? undefined : wire.fieldFor(reader, label);
}

function sharedFields(pair: MessagePair): void {
  const { wire } = pair.site.exchange;
  const isGroup = (message: Message, field: Field): boolean => wire.framing(message, field) === "group";
  for (const [writerField, readerField] of pair.partners) {
    const site = fieldSite(pair, writerField, readerField);
    // Protobuf has no need to write a constant, so only the reader's own can be read.
    const isUnwritten = wire.label(pair.writer, writerField) === undefined && !wire.describesItself;
    const arrives = pair.reader.fields.includes(readerField)
      ? landingOf(pair, writerField) === readerField
      : wire.label(pair.writer, writerField) === readerField.name;
    if (!isUnwritten && !arrives) {
      misrouted(pair, site, writerField, readerField);
    } else if (isGroup(pair.writer, writerField) !== isGroup(pair.reader, readerField)) {
      const message = "One side writes it between group tags, and the other with a length.";
      site.suspect("encoding-changed", message, valuesOf(pair, writerField));
    } else {
      absence(site, writerField, readerField);
      padding(pair, site, writerField, readerField);
    }
    compareTypes(site, writerField.type, readerField.type);
  }
}

function misrouted(pair: MessagePair, site: Site, writerField: Field, readerField: Field): void {
  const { exchange } = site;
  const { wire } = exchange;
  const written = wire.label(pair.writer, writerField);
  const expected = wire.label(pair.reader, readerField);
  const landing = landingOf(pair, writerField);
  const reuse =
    landing && typeof written === "number" && exchange.reuseOf(pair.writer, pair.reader, keyOf(writerField));
  const isLayout = wire.describesItself && typeof written !== typeof expected;
  const rule = reuse
    ? "key-reused"
    : isLayout
      ? "layout-changed"
      : typeof written === "string"
        ? "name-changed"
        : "key-changed";
  const outcome = landing ? `gives that to ${landing.name}` : `expects ${describeLabel(wire, expected)}`;
  const message = `The writer gives it ${describeLabel(wire, written)}, and the reader ${outcome}.${reuse ? ` ${reuse}` : ""}`;
  site.suspect(rule, message, valuesOf(pair, writerField));
}

/** A payload may lack the field, and the two sides may make different things of that. */
function absence(site: Site, writerField: Field, readerField: Field): void {
  if (writerField.presence === "required") return;
  const { writer, reader } = site.exchange;
  const unset = (): unknown[] => [writerField.presence === "optional" ? undefined : smallest(writer, writerField.type)];
  if (readerField.presence === "required") {
    site.tryEach("required-changed", "The writer may leave it out, and the reader requires it.", unset);
    return;
  }
  if (
    readerField.presence === "implicit" &&
    reader.holdsNull(readerField.type) &&
    !writer.holdsNull(writerField.type)
  ) {
    site.tryEach("null-changed", "The writer may leave it out, and the reader takes that for null.", unset);
    return;
  }
  const [wrote, read] = [writerField, readerField].map((field) => JSON.stringify(field.default) ?? "none");
  const shape = writer.shape(writerField.type);
  const hasChangedEnum = shape.kind === "enum" && !site.exchange.isUnchanged(shape, reader.shape(readerField.type));
  if (wrote !== read || (hasChangedEnum && writerField.default !== undefined)) {
    const values = wrote === read ? `${wrote}, which names another value` : `${wrote}, and the reader's is ${read}`;
    site.tryEach("default-changed", `The writer's default is ${values}.`, unset);
  }
}

/** In a MessagePack array, nil stands for an absent field. In a map it is null, if the field can hold that. */
function padding({ writer, reader }: MessagePair, site: Site, writerField: Field, readerField: Field): void {
  const { exchange } = site;
  if (exchange.wire.isPositional(writer) === exchange.wire.isPositional(reader)) return;
  if (readerField.presence !== "optional" || !exchange.reader.holdsNull(readerField.type)) return;
  const isPadded = exchange.wire.isPositional(writer);
  if (isPadded ? writerField.presence !== "optional" : !exchange.writer.holdsNull(writerField.type)) return;
  site.tryEach("null-changed", "One side takes nil for null, and the other for absent.", () => [
    isPadded ? undefined : null,
  ]);
}

function unknownFields(pair: MessagePair): void {
  const { exchange } = pair.site;
  for (const field of pair.writerOnly) {
    const landing = landingOf(pair, field);
    if (landing) {
      const label = describeLabel(exchange.wire, exchange.wire.label(pair.writer, field));
      const reuse = exchange.reuseOf(pair.writer, pair.reader, keyOf(field));
      const message = `The writer uses ${label} for ${field.name}, and the reader for ${landing.name}.${reuse ? ` ${reuse}` : ""}`;
      fieldSite(pair, field, landing).suspect("key-reused", message, valuesOf(pair, field));
    } else if (exchange.strict) {
      const message = "The reader does not know it, and refuses unknown fields.";
      fieldSite(pair, field).suspect("unknown-field", message, valuesOf(pair, field));
    }
  }
}

function missingFields(pair: MessagePair): void {
  for (const field of pair.readerOnly.filter(({ presence }) => presence === "required")) {
    const message = "The writer does not know it, and the reader requires it.";
    fieldSite(pair, undefined, field).tryEach("required-changed", message, () => [undefined]);
  }
}

function mergedIntoOneof(pair: MessagePair): void {
  const { site, writer, reader } = pair;
  const members = [...pair.partners].filter(([, readerField]) => readerField.oneof !== undefined);
  for (const [oneof, [[first, firstPartner], ...rest]] of groupBy(members, ([, readerField]) => readerField.oneof)) {
    const rivals = rest.filter(([field]) => field.oneof === undefined || field.oneof !== first.oneof);
    const shown = (field: Field): unknown => {
      const shape = site.exchange.writer.shape(field.type);
      const values = valuesOf(pair, field)();
      return values.find((value) => !isZero(shape, value)) ?? values[0];
    };
    for (const [rival, rivalPartner] of rivals) {
      const message = `The writer can set it together with ${first.name}, and the reader has both in the oneof ${oneof}.`;
      const other: FieldPair = { writer, reader, writerField: first, readerField: firstPartner };
      site
        .within((value) => value, { writer, reader, writerField: rival, readerField: rivalPartner })
        .suspect("oneof-changed", message, () => [withBoth(first, rival)], { others: [other] });
    }
    const withBoth = (one: Field, another: Field): Properties => {
      const least = smallest(site.exchange.writer, writer) as Properties;
      return withField(withField(least, one, shown(one)), another, shown(another));
    };
  }
}

/** Undeclared properties, which each side types by pattern. Sample names stand for the patterns. */
function extraProperties(pair: MessagePair): void {
  const { site, writer, reader } = pair;
  if (!writer.extras) return;
  const names = new Set([...extraFields(writer), ...extraFields(reader)].map(({ name }) => name));
  const met = new Set<unknown>();
  for (const name of names) {
    const [writerField, readerField] = [extraField(writer, name), extraField(reader, name)];
    const types = JSON.stringify([writerField?.type, readerField?.type]);
    if (!writerField || met.has(types) || reader.fields.some((field) => field.name === name)) continue;
    met.add(types);
    if (readerField) compareTypes(fieldSite(pair, writerField, readerField), writerField.type, readerField.type);
    else if (site.exchange.strict) {
      const message = "The writer may add undeclared properties, and the reader refuses them.";
      fieldSite(pair, writerField).suspect("unknown-field", message, valuesOf(pair, writerField));
    }
  }
  const unsampled = writer.extras.find(({ type }) => !extraFields(writer).some((field) => field.type === type));
  if (unsampled && reader.extras && JSON.stringify(writer.extras) !== JSON.stringify(reader.extras)) {
    const message = `Undeclared properties are typed differently, and no name was found that matches ${unsampled.pattern}.`;
    site.suspect("type-changed", message, () => []);
  }
}

function framing({ site, writer, reader }: MessagePair): void {
  const { wire } = site.exchange;
  const isSet = (message: Message): boolean =>
    message.fields.some((field) => wire.framing(message, field) === "set-item");
  if (writer.fields.length > 0 && reader.fields.length > 0 && isSet(writer) !== isSet(reader)) {
    const values = (): unknown[] => examples(site.exchange.writer, writer);
    site.suspect("encoding-changed", "Only one side uses the MessageSet wire format.", values);
  }
}

function describeLabel({ numberNoun }: WireFormat, label: Label | undefined): string {
  if (label === undefined) return "no key";
  return typeof label === "string" ? `the name ${JSON.stringify(label)}` : `${numberNoun} ${label}`;
}
