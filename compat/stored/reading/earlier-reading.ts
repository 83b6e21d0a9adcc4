import { DecodeError } from "../../../src/index.js";
import { remember } from "../../maps.js";
import { Exchange } from "../../matching/exchange.js";
import { Revision } from "../../matching/revision.js";
import { type Difference, findDifferences } from "../../running/differences.js";
import { showValue } from "../../running/show.js";
import { type Problem, showStored } from "./problems.js";
import type { Readers, VersionReader } from "./readers.js";

/** Compares what records meant in an earlier revision with what they mean today. */
export class EarlierReading {
  readonly #readers: Readers;
  readonly #label: string;
  readonly #older: Revision;
  readonly #today: Revision;
  readonly #exchanges = new Map<VersionReader, Exchange | undefined>();

  constructor(label: string, earlier: Readers, today: Readers) {
    this.#readers = earlier;
    this.#label = label;
    this.#older = new Revision(label, earlier.shapes.schema);
    this.#today = new Revision("today", today.shapes.schema);
  }

  /** A record that the earlier revision could not read meant nothing there, and so has none. */
  differences(reader: VersionReader, bytes: Uint8Array, value: unknown): (Problem & { names: string[] })[] {
    const older = this.#readers.of(reader.manifest);
    const exchange = older && remember(this.#exchanges, reader, () => this.#exchangeOf(older, reader));
    if (!older || !exchange) return [];
    let before: unknown;
    try {
      before = older.decode(bytes);
    } catch (error) {
      if (error instanceof DecodeError) return [];
      throw error;
    }
    const unknownBefore = older.unknownIn(before);
    // What the earlier reader did not know had no meaning to lose.
    const wasUnknown = ({ path, field }: Difference): boolean => {
      if (unknownBefore.length === 0) return false;
      if (field && !field.writerField) return true;
      const place = older.placeOf(stepsOf(path)).path.slice(older.declaration.name.length);
      return unknownBefore.some((unknown) => unknown.kind === "unknown-value" && unknown.path === place);
    };
    return findDifferences(exchange, older.type, reader.type, before, value)
      .filter((difference) => !wasUnknown(difference))
      .map(({ path, field, writer, reader: type, wrote, read }) => {
        const side = field && !field.writerField ? reader : older;
        const place = side.placeOf(stepsOf(path));
        const todays = field?.readerField ? [`${field.reader.fullName}.${field.readerField.name}`] : [];
        return {
          kind: "corrupts",
          path: reader.declaration.name + place.path.slice(side.declaration.name.length),
          names: [...todays, ...place.names],
          reason: `it reads differently than in ${this.#label}`,
          detail: () =>
            showStored(`${showValue(this.#older, writer, wrote)} is now ${showValue(this.#today, type, read)}`),
        };
      });
  }

  /** None where nothing has changed, which spares most records a second read. */
  #exchangeOf(older: VersionReader, reader: VersionReader): Exchange | undefined {
    const { id } = reader.declaration;
    if (older.format === reader.format && older.declaration.id === id && this.#today.shares(id, this.#older))
      return undefined;
    return new Exchange({
      writer: this.#older,
      reader: this.#today,
      format: reader.format,
      between: [],
      strict: false,
    });
  }
}

function stepsOf(path: string): string {
  return path === "" || path.startsWith("[") ? path : `.${path}`;
}
