import type { Message, Type } from "../../codegen/model/index.js";
import type { Exchange, FieldPair } from "../matching/exchange.js";
import type { Rule } from "../remedies.js";
import { describeShape, type Shape } from "../values/shapes.js";

/** Puts a value in its place within a larger one. */
export type Embed = (value: unknown) => unknown;

/** A reason to think that a reader fails a writer, which execution has yet to confirm. */
export interface Suspicion {
  rule: Rule;
  message: string;
  /** The fields at fault, the main one first. A root that is not a message has none. */
  fields: FieldPair[];
  /** Values of the analysed type that should show it, the best witness first. */
  candidates(): Iterable<unknown>;
  /** The candidates are all the values in doubt, so there is no fault if each of them survives. */
  exhaustive: boolean;
}

/** Something worth knowing that fails no read. */
export interface Remark {
  kind: "note" | "constraint";
  message: string;
  field: FieldPair | undefined;
}

/** A message of the writer's, and the message that the reader takes it for. */
export interface Link {
  writer: Message;
  reader: Message;
  embed: Embed;
  field: FieldPair | undefined;
}

/** What one pair of types shows by itself. The messages within it are left to the analyses of its links. */
export interface Analysis {
  writer: Type | Shape;
  reader: Type | Shape;
  suspicions: Suspicion[];
  remarks: Remark[];
  links: Link[];
}

/** What the rules may ask of the analysis as a whole. */
export interface Inquiry {
  exchange: Exchange;
  /** How many suspicions a pair of types raises, at any depth. */
  doubts(writer: Shape, reader: Shape): number;
}

interface Place {
  field?: FieldPair | undefined;
  embed: Embed;
  /** The pairs of shapes on the way here. An alias can hold itself with no message in between. */
  entered: [writer: Shape, reader: Shape][];
}

/** A place in a value, where rules report what they find. They give values for the place, and it embeds them. */
export class Site {
  readonly inquiry: Inquiry;
  readonly #analysis: Analysis;
  readonly #place: Place;

  constructor(inquiry: Inquiry, analysis: Analysis, place: Place = { embed: (value) => value, entered: [] }) {
    this.inquiry = inquiry;
    this.#analysis = analysis;
    this.#place = place;
  }

  get exchange(): Exchange {
    return this.inquiry.exchange;
  }

  get field(): FieldPair | undefined {
    return this.#place.field;
  }

  within(embed: Embed, field = this.field): Site {
    const { entered, embed: outer } = this.#place;
    return new Site(this.inquiry, this.#analysis, { field, entered, embed: (value) => outer(embed(value)) });
  }

  entering(writer: Shape, reader: Shape): Site {
    const { field, entered, embed } = this.#place;
    return new Site(this.inquiry, this.#analysis, { field, embed, entered: [...entered, [writer, reader]] });
  }

  hasEntered(writer: Shape, reader: Shape): boolean {
    return this.#place.entered.some((pair) => pair[0] === writer && pair[1] === reader);
  }

  contrast(writer: Shape, reader: Shape): string {
    const [written, expected] = [
      describeShape(this.exchange.writer, writer),
      describeShape(this.exchange.reader, reader),
    ];
    return `The writer has ${written}, and the reader has ${expected}.`;
  }

  /** Reports a fault that one of `values` should show. */
  suspect(rule: Rule, message: string, values: () => unknown[], others: FieldPair[] = []): void {
    // The first is as a rule the zero value, which writers leave out. A witness with bytes is easier to believe.
    const zeroLast = (all: unknown[]): unknown[] => [...all.slice(1), ...all.slice(0, 1)];
    this.#add(rule, message, () => zeroLast(values()), others, false);
  }

  /** Reports a fault that can only show in one of `values`, so that running them all settles it. */
  tryEach(rule: Rule, message: string, values: () => unknown[]): void {
    this.#add(rule, message, values, [], true);
  }

  remark(kind: Remark["kind"], message: string): void {
    this.#analysis.remarks.push({ kind, message, field: this.field });
  }

  descend(writer: Message, reader: Message): void {
    if (!this.exchange.isUnchanged(writer, reader))
      this.#analysis.links.push({ writer, reader, embed: this.#place.embed, field: this.field });
  }

  #add(rule: Rule, message: string, values: () => unknown[], others: FieldPair[], exhaustive: boolean): void {
    const { embed } = this.#place;
    const fields = this.field ? [this.field, ...others] : others;
    this.#analysis.suspicions.push({
      rule,
      message,
      fields,
      exhaustive,
      *candidates() {
        for (const value of values()) yield embed(value);
      },
    });
  }
}

/** A writer's type and the reader's, at one site. */
export interface TypePair {
  site: Site;
  writer: Shape;
  reader: Shape;
  /** Runs the rules on a part of the pair. */
  compare(site: Site, writer: Type | Shape, reader: Type | Shape): void;
}

/** Returns whether the pair was its to judge. */
export type TypeRule = (pair: TypePair) => boolean;
