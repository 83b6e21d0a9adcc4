import type {
  Declaration,
  Enum,
  EnumValue,
  Field,
  Format,
  Message,
  Union,
  UnionCase,
} from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import { extraField } from "../values/fields.js";
import type { Shape } from "../values/shapes.js";
import { type Pairing, pairUp } from "./pairing.js";
import type { Revision } from "./revision.js";

/** A field as the two sides know it. One of them may not. */
export interface FieldPair {
  writer: Message;
  reader: Message;
  writerField?: Field | undefined;
  readerField?: Field | undefined;
}

export interface ExchangeOptions {
  writer: Revision;
  reader: Revision;
  format: Format;
  /** The revisions that were released after the older of the two and before the newer. */
  between: Revision[];
  /** The reader refuses unknown data. */
  strict: boolean;
}

/** One revision reading what another wrote, in one format. It knows which members of the two mean the same. */
export class Exchange implements ExchangeOptions {
  readonly writer: Revision;
  readonly reader: Revision;
  readonly format: Format;
  readonly between: Revision[];
  readonly strict: boolean;
  readonly #pairings = new Map<Declaration, Map<Declaration, unknown>>();

  constructor(options: ExchangeOptions) {
    this.writer = options.writer;
    this.reader = options.reader;
    this.format = options.format;
    this.between = options.between;
    this.strict = options.strict;
  }

  /** The same exchange between other sides. */
  with(writer: Revision, reader: Revision): Exchange {
    return new Exchange({ writer, reader, format: this.format, between: this.between, strict: this.strict });
  }

  /** Whether both are one declaration, with nothing changed in it or below it. */
  isUnchanged(writer: Shape | Declaration, reader: Shape | Declaration): boolean {
    if (!("id" in writer && "id" in reader) || writer.id !== reader.id) return false;
    const areDeclared = this.writer.lookUp(writer.id) === writer && this.reader.lookUp(reader.id) === reader;
    return areDeclared && this.writer.shares(writer.id, this.reader);
  }

  /** By name, then by key. Undeclared properties take part where one side has a type for them. */
  fields(writer: Message, reader: Message): Pairing<Field> {
    return this.#once(writer, reader, () => {
      const declared = pairUp(writer.fields, reader.fields, [
        ({ name }) => [name],
        ({ name, aliases = [] }) => [name, ...aliases],
        ({ name, jsonName }) => [name, jsonName],
        (field) => [this.droppedIn(writer, reader, keyOf(field)) ? undefined : keyOf(field)],
      ]);
      const asExtra = (message: Message, field: Field): Field | undefined =>
        extraField(message, this.format === "json" ? field.jsonName : field.name);
      const writers = [...writer.fields, ...declared.readerOnly.flatMap((field) => asExtra(writer, field) ?? [])];
      const readers = [...reader.fields, ...declared.writerOnly.flatMap((field) => asExtra(reader, field) ?? [])];
      if (writers.length === writer.fields.length && readers.length === reader.fields.length) return declared;
      const paired = new Set([...declared.partners].flat());
      const left = (fields: Field[]): Field[] => fields.filter((field) => !paired.has(field));
      const rest = pairUp(left(writers), left(readers), [({ name, jsonName }) => [name, jsonName]]);
      return { ...rest, partners: new Map([...declared.partners, ...rest.partners]) };
    });
  }

  /** By name, then by number. */
  members(writer: Enum, reader: Enum): Pairing<EnumValue> {
    return this.#once(writer, reader, () =>
      pairUp(writer.values, reader.values, [
        (member) => [textOf(member)],
        (member) => [textOf(member), ...(member.aliases ?? [])],
        ({ name }) => [name],
        ({ value }) => [typeof value === "string" || this.droppedIn(writer, reader, value) ? undefined : value],
      ]),
    );
  }

  /** By tag, then by key. Cases without keys are one case renamed when they have the same fields. */
  cases(writer: Union, reader: Union): Pairing<UnionCase> {
    const fieldNames = (unionCase: UnionCase): string => {
      const [revision, union] = writer.cases.includes(unionCase) ? [this.writer, writer] : [this.reader, reader];
      return JSON.stringify(revision.payload(union, unionCase).fields.map(({ name }) => name));
    };
    return this.#once(writer, reader, () =>
      pairUp(writer.cases, reader.cases, [
        ({ tag }) => [tag],
        ({ key }) => [this.droppedIn(writer, reader, key) ? undefined : key],
        (unionCase) => [unionCase.key === undefined ? fieldNames(unionCase) : undefined],
      ]),
    );
  }

  /** The first revision in between where the type had no member with `key`. After that, the key means nothing. */
  droppedIn(writer: Declaration, reader: Declaration, key: number | undefined): Revision | undefined {
    if (key === undefined) return undefined;
    return this.between.find((revision) => {
      const declaration = revision.lookUp(reader.id) ?? revision.lookUp(writer.id) ?? revision.find(reader.name)[0];
      return declaration?.kind === reader.kind && !keysOf(declaration).includes(key);
    });
  }

  #once<Member>(writer: Declaration, reader: Declaration, pair: () => Pairing<Member>): Pairing<Member> {
    return remember(
      remember(this.#pairings, writer, () => new Map()),
      reader,
      pair,
    ) as Pairing<Member>;
  }
}

export function keyOf(field: Field): number | undefined {
  return field.number ?? field.key;
}

/** An enum member as JSON spells it, where that is not a number. */
export function textOf(member: EnumValue): string {
  return typeof member.value === "string" ? member.value : (member.jsonName ?? member.name);
}

function keysOf(declaration: Declaration): unknown[] {
  if (declaration.kind === "message") return declaration.fields.map(keyOf);
  if (declaration.kind === "enum") return declaration.values.map(({ value }) => value);
  return declaration.kind === "union" ? declaration.cases.map(({ key }) => key) : [];
}
