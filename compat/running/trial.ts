import { type Format, reference } from "../../codegen/model/index.js";
import { DecodeError, EncodeError } from "../../src/errors.js";
import type { Exchange } from "../matching/exchange.js";
import type { Codecs } from "./codecs.js";
import { type Difference, findDifferences } from "./differences.js";

/** What became of one value. */
export interface Outcome {
  trial: Trial;
  value: unknown;
  bytes: Uint8Array;
  error?: Pick<DecodeError, "code" | "path" | "message">;
  differences: Difference[];
}

export function hasFailed(outcome: Outcome | undefined): boolean {
  return outcome !== undefined && (outcome.error !== undefined || outcome.differences.length > 0);
}

/** Equal for two reads that fail on the same field for the same reason, by whichever way they came to it. */
export function causeOf({ error }: Outcome): string | undefined {
  return error && `${error.code} ${/\.([^.[]*)[^.]*$/.exec(error.path)?.[1] ?? ""}`;
}

/** One root type in one exchange, with the generated codecs at both ends. */
export class Trial {
  readonly codecs: Codecs;
  readonly exchange: Exchange;
  /** The ids of the root on each side. */
  readonly writer: string;
  readonly reader: string;

  constructor(codecs: Codecs, exchange: Exchange, writer: string, reader: string) {
    this.codecs = codecs;
    this.exchange = exchange;
    this.writer = writer;
    this.reader = reader;
  }

  /** Writes a value and reads it back. A value that the writer refuses has no outcome. */
  run(value: unknown): Outcome | undefined {
    const bytes = this.write(value);
    return bytes && this.read(value, bytes);
  }

  /** The outcome of a value that fails because of the change: the writer's own reader keeps it. */
  refute(value: unknown): Outcome | undefined {
    const outcome = this.run(value);
    if (!hasFailed(outcome)) return undefined;
    const { writer } = this.exchange;
    const own = new Trial(this.codecs, this.exchange.with(writer, writer), this.writer, this.writer);
    return hasFailed(own.run(value)) ? undefined : outcome;
  }

  write(value: unknown): Uint8Array | undefined {
    try {
      return this.codecs.of(this.exchange.writer, this.writer, this.exchange.format).encode(value);
    } catch (error) {
      if (error instanceof EncodeError) return undefined;
      throw error;
    }
  }

  /** Reads the bytes that were written for `value`. */
  read(value: unknown, bytes: Uint8Array, format: Format = this.exchange.format): Outcome {
    const { exchange } = this;
    const codec = this.codecs.of(exchange.reader, this.reader, format);
    try {
      const read = codec.decode(bytes, { unknown: exchange.strict ? "reject" : "keep" });
      const differences = findDifferences(exchange, reference(this.writer), reference(this.reader), value, read);
      const error = this.#refusalBehind(differences);
      return error ? { trial: this, value, bytes, error, differences: [] } : { trial: this, value, bytes, differences };
    } catch (error) {
      if (error instanceof DecodeError) return { trial: this, value, bytes, error, differences: [] };
      throw error;
    }
  }

  /** A union hides that a value's own branch refused it, by reading it as another branch or as an unknown case. */
  #refusalBehind(differences: Difference[]): Outcome["error"] {
    const branch = differences.find((difference) => difference.branch)?.branch;
    if (!branch || !this.exchange.writer.lookUp(branch.writer.id) || !this.exchange.reader.lookUp(branch.reader.id))
      return undefined;
    const { error } = new Trial(this.codecs, this.exchange, branch.writer.id, branch.reader.id).run(branch.wrote) ?? {};
    const sequel = ", so the union takes it for another branch or an unknown case";
    return error && { code: error.code, path: error.path, message: error.message.replace(sequel, "") + sequel };
  }
}
