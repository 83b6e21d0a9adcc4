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
import { type WireFormat, wireFormats } from "../../codegen/wire/index.js";
import { remember } from "../maps.js";
import type { Direction } from "../report.js";
import { extraField } from "../values/fields.js";
import type { Shape } from "../values/shapes.js";
import { BranchPairing } from "./branches.js";
import { type Pairing, pairInOrder, pairUp } from "./pairing.js";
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
  /** The reader refuses unknown data. */
  strict: boolean;
  /** The default is backward: the writer is the older of the two. */
  direction?: Direction;
  /** The reader is MessagePack-CSharp. */
  isDotnet?: boolean;
  /** The revisions that were released after the older of the two and before the newer. */
  between: Revision[];
  /** The releases of other lines than the older one's, and the releases at which those lines parted. */
  parallel?: Revision[];
  forks?: Revision[];
}

/** One revision reading what another wrote, in one format. It knows which members of the two mean the same. */
export class Exchange {
  readonly writer: Revision;
  readonly reader: Revision;
  readonly format: Format;
  readonly wire: WireFormat;
  readonly strict: boolean;
  readonly direction: Direction;
  readonly isDotnet: boolean;
  readonly #options: ExchangeOptions;
  readonly #pairings = new Map<Shape, Map<Shape, unknown>>();
  readonly #branchings = new WeakMap<Shape, WeakMap<Shape, BranchPairing>>();

  constructor(options: ExchangeOptions) {
    this.writer = options.writer;
    this.reader = options.reader;
    this.format = options.format;
    this.wire = wireFormats[options.format];
    this.strict = options.strict;
    this.direction = options.direction ?? "backward";
    this.isDotnet = options.isDotnet ?? false;
    this.#options = options;
  }

  /** The same exchange between other revisions. */
  with(writer: Revision, reader: Revision): Exchange {
    return new Exchange({ ...this.#options, writer, reader });
  }

  /** The writer's and the reader's in the order of history. It is its own inverse. */
  inOrder<Item>(writers: Item, readers: Item): [older: Item, newer: Item] {
    return this.direction === "backward" ? [writers, readers] : [readers, writers];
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
      if (haveSameNames(writer.fields, reader.fields)) return pairInOrder(writer.fields, reader.fields);
      const declared = pairUp(writer.fields, reader.fields, [
        ({ name }) => [name],
        ({ name, aliases = [] }) => [name, ...aliases],
        ({ name, jsonName }) => [name, jsonName],
        (field) => [this.reuseOf(writer, reader, keyOf(field)) ? undefined : keyOf(field)],
      ]);
      if (!writer.extras && !reader.extras) return declared;
      const asExtra = (message: Message, field: Field): Field | undefined =>
        extraField(message, this.wire.isText ? field.jsonName : field.name);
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
        ({ value }) => [typeof value === "string" || this.reuseOf(writer, reader, value) ? undefined : value],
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
        ({ key }) => [this.reuseOf(writer, reader, key) ? undefined : key],
        (unionCase) => [unionCase.key === undefined ? fieldNames(unionCase) : undefined],
      ]),
    );
  }

  branches(writer: Shape, reader: Shape): BranchPairing {
    const pair = (): BranchPairing => new BranchPairing(this.wire, [this.writer, writer], [this.reader, reader]);
    return remember(
      remember(this.#branchings, writer, () => new WeakMap()),
      reader,
      pair,
    );
  }

  /** How history shows that `key` has stood for two different members, if it does. Then it pairs none. */
  reuseOf(writer: Declaration, reader: Declaration, key: number | undefined): string | undefined {
    if (key === undefined) return undefined;
    const { between, parallel = [], forks = [] } = this.#options;
    const twinIn = (revision: Revision): Declaration | undefined => {
      const twin = revision.lookUp(reader.id) ?? revision.lookUp(writer.id) ?? revision.find(reader.name)[0];
      return twin?.kind === reader.kind ? twin : undefined;
    };
    const gap = between.find((revision) => twinIn(revision) && nameAt(twinIn(revision), key) === undefined);
    if (gap) return `${gap.label} had dropped it in between, so this is not a rename.`;
    const [older] = this.inOrder(writer, reader);
    const name = nameAt(older, key);
    const rivals = parallel.filter((revision) => nameAt(twinIn(revision), key) !== undefined);
    const isInherited =
      rivals.some((revision) => nameAt(twinIn(revision), key) === name) ||
      forks.some((fork) => nameAt(twinIn(fork), key) !== undefined);
    if (name === undefined || isInherited || !rivals[0]) return undefined;
    const [{ label }] = this.inOrder(this.writer, this.reader);
    return `${label} gave it to ${name}, and ${rivals[0].label}, on a parallel line, to ${nameAt(twinIn(rivals[0]), key)}.`;
  }

  #once<Member>(writer: Shape, reader: Shape, pair: () => Pairing<Member>): Pairing<Member> {
    return remember(
      remember(this.#pairings, writer, () => new Map()),
      reader,
      pair,
    ) as Pairing<Member>;
  }
}

function haveSameNames(writers: Field[], readers: Field[]): boolean {
  return writers.length === readers.length && writers.every(({ name }, index) => name === readers[index]?.name);
}

export function keyOf(field: Field): number | undefined {
  return field.number ?? field.key;
}

/** An enum member as JSON spells it, where that is not a number. */
export function textOf(member: EnumValue): string {
  return typeof member.value === "string" ? member.value : (member.jsonName ?? member.name);
}

function nameAt(declaration: Declaration | undefined, key: number): string | undefined {
  if (declaration?.kind === "message") return declaration.fields.find((field) => keyOf(field) === key)?.name;
  if (declaration?.kind === "enum") return declaration.values.find(({ value }) => value === key)?.name;
  return declaration?.kind === "union" ? declaration.cases.find((each) => each.key === key)?.tag.toString() : undefined;
}
