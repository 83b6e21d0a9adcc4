import type { Field, Message, Range } from "../../codegen/model/index.js";
import { groupBy } from "../maps.js";
import type { FieldPair } from "../matching/exchange.js";
import { keyOf } from "../matching/exchange.js";
import { isZero } from "../matching/leaves.js";
import type { Pairing } from "../matching/pairing.js";
import { examples, extraFields, smallest } from "../values/examples.js";
import { extraField, withField } from "../values/fields.js";
import type { Properties } from "../values/shapes.js";
import { compareConstraints } from "./constraints.js";
import { addressOf, answersTo, describeAddress } from "./routes.js";
import type { Site } from "./site.js";
import { compareTypes } from "./type-rules.js";

interface MessagePair extends Pairing<Field> {
  site: Site;
  writer: Message;
  reader: Message;
}

const rules = [sharedFields, unknownFields, missingFields, mergedIntoOneof, extraProperties, reservations, framing];

export function compareMessages(site: Site, writer: Message, reader: Message): void {
  const pair = { site, writer, reader, ...site.exchange.fields(writer, reader) };
  for (const rule of rules) rule(pair);
}

/** The site of a field's value, within the least value of the writer's message. */
function fieldSite({ site, writer, reader }: MessagePair, writerField?: Field, readerField?: Field): Site {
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
  const { format } = site.exchange;
  const address = addressOf(format, writer, field);
  return reader.fields.find((candidate) => answersTo(format, candidate, address));
}

function sharedFields(pair: MessagePair): void {
  const { format } = pair.site.exchange;
  for (const [writerField, readerField] of pair.partners) {
    const site = fieldSite(pair, writerField, readerField);
    const address = addressOf(format, pair.writer, writerField);
    // Protobuf has no need to write a constant, so only the reader's own can be read.
    const isUnwritten = address === undefined && format === "protobuf";
    if (!isUnwritten && !answersTo(format, readerField, address)) {
      misrouted(pair, site, writerField, readerField);
    } else if (format === "protobuf" && writerField.delimited !== readerField.delimited) {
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
  const { format } = site.exchange;
  const written = addressOf(format, pair.writer, writerField);
  const expected = addressOf(format, pair.reader, readerField);
  const landing = landingOf(pair, writerField);
  const isLayout = format === "msgpack" && typeof written !== typeof expected;
  const rule = isLayout ? "layout-changed" : typeof written === "string" ? "name-changed" : "key-changed";
  const outcome = landing ? `gives that to ${landing.name}` : `expects ${describeAddress(format, expected)}`;
  const message = `The writer gives it ${describeAddress(format, written)}, and the reader ${outcome}.`;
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
  if (exchange.format !== "msgpack" || (writer.layout === "array") === (reader.layout === "array")) return;
  if (readerField.presence !== "optional" || !exchange.reader.holdsNull(readerField.type)) return;
  const isPadded = writer.layout === "array";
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
      const address = describeAddress(exchange.format, addressOf(exchange.format, pair.writer, field));
      const gap = exchange.droppedIn(pair.writer, pair.reader, keyOf(field));
      const history = gap ? ` ${gap.label} had dropped it in between, so this is not a rename.` : "";
      const message = `The writer uses ${address} for ${field.name}, and the reader for ${landing.name}.${history}`;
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
        .suspect("oneof-changed", message, () => [withBoth(first, rival)], [other]);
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

function reservations(pair: MessagePair): void {
  const isReserved = ({ reserved }: Message, { number, key }: Field): boolean => {
    const covers = (ranges: Range[] = [], value = Number.NaN): boolean =>
      ranges.some(([first, last]) => value >= first && value <= last);
    return covers(reserved?.numbers, number) || covers(reserved?.keys, key);
  };
  for (const field of pair.writerOnly) {
    if (field.key === undefined || isReserved(pair.reader, field) || landingOf(pair, field)) continue;
    fieldSite(pair, field).remark(
      "note",
      `It was removed, and ${field.key} is not reserved, so it could be reused by mistake.`,
    );
  }
  for (const field of pair.readerOnly.filter((added) => isReserved(pair.writer, added))) {
    fieldSite(pair, undefined, field).remark(
      "note",
      `It uses ${field.key}, which was reserved. Older data may hold that key.`,
    );
  }
}

function framing({ site, writer, reader }: MessagePair): void {
  compareConstraints(site, writer.constraints, reader.constraints);
  if (site.exchange.format === "protobuf" && writer.messageSet !== reader.messageSet) {
    const values = (): unknown[] => examples(site.exchange.writer, writer);
    site.suspect("encoding-changed", "Only one side uses the MessageSet wire format.", values);
  }
}
