import { type Enum, type EnumValue, isStringEnum, type Union, type UnionCase } from "../../codegen/model/index.js";
import { groupBy } from "../maps.js";
import { textOf } from "../matching/exchange.js";
import type { Rule } from "../remedies.js";
import { examples, smallest } from "../values/examples.js";
import type { Properties } from "../values/shapes.js";
import type { Site, TypePair } from "./site.js";

type Doubt = [rule: Rule, message: string];

export function enums({ site, writer, reader }: TypePair): boolean {
  if (writer.kind !== "enum" || reader.kind !== "enum") return false;
  if (isStringEnum(writer) !== isStringEnum(reader) || writer.json !== reader.json) return false;
  const { partners, writerOnly, readerOnly } = site.exchange.members(writer, reader);
  const doubts = writer.values.flatMap((member) => {
    const doubt = memberDoubt(site, reader, member, partners.get(member));
    return doubt ? [{ member, doubt }] : [];
  });
  for (const [rule, group] of groupBy(doubts, ({ doubt }) => doubt[0])) {
    const more =
      group.length > 1 ? ` The same goes for ${listed(group.slice(1).map(({ member }) => textOf(member)))}.` : "";
    site.tryEach(rule, group[0].doubt[1] + more, () => group.map(({ member }) => member.value));
  }
  remarkOnMembers(site, reader, writerOnly.map(textOf), readerOnly.map(textOf));
  return true;
}

function memberDoubt(site: Site, reader: Enum, member: EnumValue, partner: EnumValue | undefined): Doubt | undefined {
  const name = textOf(member);
  if (partner && partner.value !== member.value && typeof member.value === "number") {
    return ["enum-renumbered", `The writer numbers ${name} ${member.value}, and the reader ${partner.value}.`];
  }
  if (partner) {
    const message = `The writer's ${name} is the reader's ${textOf(partner)}.`;
    return name === textOf(partner) ? undefined : ["enum-renamed", message];
  }
  const rival = reader.values.find(({ value }) => value === member.value);
  if (rival && !site.exchange.strict) {
    return ["enum-renumbered", `The writer uses ${member.value} for ${name}, and the reader for ${rival.name}.`];
  }
  if (!reader.closed && !site.exchange.strict) return undefined;
  const why = reader.closed ? "its enum is closed" : "it refuses unknown values";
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
    const doubt = caseDoubt(site, writer, reader, unionCase, partner);
    if (doubt) caseSite.tryEach(...doubt, () => [smallest(exchange.writer, payload)]);
    if (partner) caseSite.descend(payload, exchange.reader.payload(reader, partner));
  }
  const tags = (cases: UnionCase[]): string[] => cases.map(({ tag }) => String(tag));
  remarkOnMembers(site, reader, tags(writerOnly), tags(readerOnly));
  return true;
}

function caseDoubt(
  site: Site,
  writer: Union,
  reader: Union,
  unionCase: UnionCase,
  partner?: UnionCase,
): Doubt | undefined {
  const { format, strict } = site.exchange;
  const tag = JSON.stringify(unionCase.tag);
  if (format === "msgpack" && writer.layout !== reader.layout) {
    return [
      "layout-changed",
      `The writer's layout for the case ${tag} is "${writer.layout}", and the reader's is "${reader.layout}".`,
    ];
  }
  if (format === "protobuf" || (format === "msgpack" && writer.layout === "keyed")) {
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
  const holdsTag = ({ layout }: Union): boolean =>
    exchange.format === "json" || (exchange.format === "msgpack" && layout === "names");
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

function remarkOnMembers(site: Site, owner: Enum | Union, removed: string[], added: string[]): void {
  if (removed.length > 0) site.remark("note", `${owner.fullName} lost ${listed(removed)}, which older data may hold.`);
  if (added.length > 0)
    site.remark("note", `${owner.fullName} gained ${listed(added)}, which older readers do not know.`);
}

function listed(names: string[]): string {
  const shown = 5;
  return names.slice(0, shown).join(", ") + (names.length > shown ? ` and ${names.length - shown} more` : "");
}
