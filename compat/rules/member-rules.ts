import { type Enum, type EnumValue, isStringEnum, type Union, type UnionCase } from "../../codegen/model/index.js";
import { groupBy } from "../maps.js";
import { textOf } from "../matching/exchange.js";
import type { Rule } from "../remedies.js";
import { examples, smallest } from "../values/examples.js";
import type { Properties } from "../values/shapes.js";
import { dotnetUnion } from "./dotnet-rules.js";
import { listed, noteCases, noteValues } from "./note-rules.js";
import type { Site, TypePair } from "./site.js";

type Cause = [rule: Rule, message: string];

export function enums({ site, writer, reader }: TypePair): boolean {
  if (writer.kind !== "enum" || reader.kind !== "enum") return false;
  if (isStringEnum(writer) !== isStringEnum(reader) || writer.json !== reader.json) return false;
  const { partners, writerOnly, readerOnly } = site.exchange.members(writer, reader);
  const causes = writer.values.flatMap((member) => {
    const cause = memberCause(site, writer, reader, member, partners.get(member));
    return cause ? [{ member, cause }] : [];
  });
  for (const [rule, group] of groupBy(causes, ({ cause }) => cause[0])) {
    const more =
      group.length > 1 ? ` The same goes for ${listed(group.slice(1).map(({ member }) => textOf(member)))}.` : "";
    site.tryEach(rule, group[0].cause[1] + more, () => group.map(({ member }) => member.value));
  }
  noteValues(site, writer, reader, writerOnly.map(textOf), readerOnly.map(textOf));
  return true;
}

function memberCause(
  site: Site,
  writer: Enum,
  reader: Enum,
  member: EnumValue,
  partner: EnumValue | undefined,
): Cause | undefined {
  const { strict, wire, direction } = site.exchange;
  const name = textOf(member);
  if (partner && partner.value !== member.value && typeof member.value === "number") {
    return ["enum-renumbered", `The writer numbers ${name} ${member.value}, and the reader ${partner.value}.`];
  }
  if (partner) {
    const message = `The writer's ${name} is the reader's ${textOf(partner)}.`;
    return name === textOf(partner) ? undefined : ["enum-renamed", message];
  }
  const rival = reader.values.find(({ value }) => value === member.value);
  if (rival && !strict) {
    return ["enum-renumbered", `The writer uses ${member.value} for ${name}, and the reader for ${rival.name}.`];
  }
  const isLost = direction === "backward" && wire.isText && writer.json === "name" && !isStringEnum(writer);
  if (!reader.closed && !strict && !isLost) return undefined;
  const why = reader.closed
    ? "its enum is closed"
    : strict
      ? "it refuses unknown values"
      : `${wire.title} holds only the name`;
  return ["enum-value-unknown", `The reader does not know ${name}, and ${why}.`];
}

export function unions({ site, writer, reader }: TypePair): boolean {
  if (writer.kind !== "union" || reader.kind !== "union") return false;
  const { exchange } = site;
  const { partners, writerOnly, readerOnly } = exchange.cases(writer, reader);
  for (const unionCase of writer.cases) {
    const partner = partners.get(unionCase);
    const payload = exchange.writer.payload(writer, unionCase);
    const caseSite = site.within((value) => ({ [writer.discriminator]: unionCase.tag, ...(value as Properties) }));
    const cause = caseCause(site, writer, reader, unionCase, partner);
    if (cause) caseSite.tryEach(...cause, () => [smallest(exchange.writer, payload)]);
    if (partner) caseSite.descend(payload, exchange.reader.payload(reader, partner));
  }
  dotnetUnion(site, writer, reader);
  const tags = (cases: UnionCase[]): string[] => cases.map(({ tag }) => String(tag));
  noteCases(site, site.exchange.inOrder(writer, reader)[1], tags(writerOnly), tags(readerOnly));
  return true;
}

function caseCause(
  site: Site,
  writer: Union,
  reader: Union,
  unionCase: UnionCase,
  partner?: UnionCase,
): Cause | undefined {
  const { wire, strict } = site.exchange;
  const tag = JSON.stringify(unionCase.tag);
  if (wire.unionLayout(writer) !== wire.unionLayout(reader)) {
    return [
      "layout-changed",
      `The writer's layout for the case ${tag} is "${writer.layout}", and the reader's is "${reader.layout}".`,
    ];
  }
  if (wire.unionLayout(writer) !== "inline") {
    const landing = reader.cases.find(({ key }) => key === unionCase.key);
    if (landing === partner) return undefined;
    const outcome = landing ? `gives that to ${JSON.stringify(landing.tag)}` : `expects ${partner?.key}`;
    return ["union-changed", `The writer gives the case ${tag} the key ${unionCase.key}, and the reader ${outcome}.`];
  }
  if (writer.discriminator !== reader.discriminator) {
    const [written, expected] = [writer, reader].map(({ discriminator }) => JSON.stringify(discriminator));
    return ["union-changed", `The writer's discriminator is ${written}, and the reader's is ${expected}.`];
  }
  if (!partner) {
    return strict
      ? ["union-case-unknown", `The reader does not know the case ${tag}, and refuses unknown cases.`]
      : undefined;
  }
  const message = `The writer's case ${tag} is the reader's ${JSON.stringify(partner.tag)}.`;
  return partner.tag === unionCase.tag ? undefined : ["union-changed", message];
}

/** Where the tag is one more property, a union is each of its messages, and a message with a tag is a case. */
export function messageAndUnion({ site, writer, reader, compare }: TypePair): boolean {
  const { exchange } = site;
  const holdsTag = (union: Union): boolean => exchange.wire.unionLayout(union) === "inline";
  if (writer.kind === "union" && reader.kind === "message" && holdsTag(writer)) {
    for (const unionCase of writer.cases) compare(site, exchange.writer.caseMessage(writer, unionCase), reader);
    return true;
  }
  if (writer.kind !== "message" || reader.kind !== "union" || !holdsTag(reader)) return false;
  const field = writer.fields.find(({ name, presence }) => name === reader.discriminator && presence === "required");
  const shape = field && exchange.writer.shape(field.type);
  if (shape?.kind !== "literal" && shape?.kind !== "enum") return false;
  const tags = examples(exchange.writer, shape);
  const [only] = reader.cases.filter(({ tag }) => tags.includes(tag));
  if (!only || tags.length > 1) return false;
  site.descend(writer, exchange.reader.caseMessage(reader, only));
  return true;
}
