import type { NoteRule } from "../../codegen/config/policy.js";
import type { Field, Message, ScalarType, Type } from "../../codegen/model/index.js";
import type { Exchange, FieldPair } from "../matching/exchange.js";
import type { Pairing } from "../matching/pairing.js";
import type { Rule } from "../remedies.js";
import type { Direction, Subject } from "../report.js";
import { describeShape, type Shape } from "../values/shapes.js";

/** Puts a value in its place within a larger one. */
export type Embed = (value: unknown) => unknown;

/** A reason to think that a reader fails a writer, which running them has yet to confirm. */
export interface Suspicion {
  rule: Rule;
  message: string;
  /** The fields at fault, the main one first. A root that is not a message has none. */
  fields: FieldPair[];
  /** Values for the place that should show it, the best witness first. */
  values(): unknown[];
  /** Makes one of those a value of the analysed type. */
  embed: Embed;
  /** There is no fault if each of the values survives: they are all that is in doubt, or another branch may take them. */
  isSettledByValues: boolean;
  /** The type of the values, where it is worth telling how many of them fail. */
  scalar?: ScalarType;
  /** Any other fault would show in its values too, so they are run only where there is none. */
  isLastResort?: true;
  /** Everwire's reader takes what .NET's does not. */
  isDotnets?: true;
}

/** A note, before it has a level and its revisions. */
export interface DraftNote {
  rule: NoteRule;
  message: string;
  /** Notes on one topic are about one change, and make one note. The default is the rule, the subject and the message. */
  topic?: string;
  /** The default is the innermost field. */
  subject?: Subject;
  field?: FieldPair | undefined;
  /** The default is backward, for a note on the change itself. */
  direction?: Direction;
  /** It matters only in what a contract stores. */
  isForStores?: boolean;
}

/** A way through an untagged union that is not the one branch that a value is sure to take. */
export interface Detour {
  /** Another branch may take what this one refuses. */
  hasRivals: boolean;
  /** The reader's branch is not the writer's own, so their differences are no changes. */
  isBorrowed: boolean;
}

interface Place {
  field?: FieldPair | undefined;
  embed: Embed;
  detour?: Detour | undefined;
  /** It is a branch of a union so wide that its values are better run on the branch alone. */
  standsAlone?: boolean | undefined;
}

/** A message of the writer's, and the message that the reader takes it for. */
export interface Link extends Place {
  writer: Message;
  reader: Message;
}

/** What one pair of types shows by itself. The messages within it are left to the analyses of its links. */
export interface Analysis {
  writer: Type | Shape;
  reader: Type | Shape;
  suspicions: Suspicion[];
  notes: DraftNote[];
  links: Link[];
}

export function joinDetours(outer: Detour | undefined, inner: Detour | undefined): Detour | undefined {
  if (!outer || !inner) return outer ?? inner;
  return { hasRivals: outer.hasRivals || inner.hasRivals, isBorrowed: outer.isBorrowed || inner.isBorrowed };
}

type SuspicionDetails = Partial<Pick<Suspicion, "scalar" | "isLastResort" | "isDotnets">> & { others?: FieldPair[] };

/** A place in a value, where rules report what they find. They give values for the place, and it embeds them. */
export class Site {
  readonly exchange: Exchange;
  readonly #analysis: Analysis;
  readonly #place: Place;
  /** The pairs of shapes on the way here. An alias can hold itself with no message in between. */
  readonly #entered: [writer: Shape, reader: Shape][];

  constructor(
    exchange: Exchange,
    analysis: Analysis,
    place: Place = { embed: (value) => value },
    entered: [Shape, Shape][] = [],
  ) {
    this.exchange = exchange;
    this.#analysis = analysis;
    this.#place = place;
    this.#entered = entered;
  }

  get field(): FieldPair | undefined {
    return this.#place.field;
  }

  within(embed: Embed, field = this.field): Site {
    const { embed: outer, detour, standsAlone } = this.#place;
    return this.#at({ field, embed: (value) => outer(embed(value)), detour, standsAlone });
  }

  through(detour: Detour): Site {
    return detour.hasRivals || detour.isBorrowed
      ? this.#at({ ...this.#place, detour: joinDetours(this.#place.detour, detour) })
      : this;
  }

  alone(): Site {
    return this.#at({ ...this.#place, standsAlone: true });
  }

  entering(writer: Shape, reader: Shape): Site {
    return new Site(this.exchange, this.#analysis, this.#place, [...this.#entered, [writer, reader]]);
  }

  hasEntered(writer: Shape, reader: Shape): boolean {
    return this.#entered.some((pair) => pair[0] === writer && pair[1] === reader);
  }

  contrast(writer: Shape, reader: Shape): string {
    const [written, expected] = [
      describeShape(this.exchange.writer, writer),
      describeShape(this.exchange.reader, reader),
    ];
    return `The writer has ${written}, and the reader has ${expected}.`;
  }

  /** Reports a fault that one of `values` should show. */
  suspect(rule: Rule, message: string, values: () => unknown[], details: SuspicionDetails = {}): void {
    // The first is as a rule the zero value, which writers leave out. A witness with bytes is easier to believe.
    const zeroLast = (all: unknown[]): unknown[] => [...all.slice(1), ...all.slice(0, 1)];
    this.#add(rule, message, () => zeroLast(values()), details, this.#place.detour?.hasRivals === true);
  }

  /** Reports a fault that can only show in one of `values`, so that running them all settles it. */
  tryEach(rule: Rule, message: string, values: () => unknown[], details: SuspicionDetails = {}): void {
    this.#add(rule, message, values, details, true);
  }

  note(rule: NoteRule, message: string, details: Omit<DraftNote, "rule" | "message"> = {}): void {
    if (!this.#place.detour?.isBorrowed) this.#analysis.notes.push({ rule, message, field: this.field, ...details });
  }

  descend(writer: Message, reader: Message): void {
    if (this.exchange.isUnchanged(writer, reader)) return;
    const { field, embed, detour, standsAlone } = this.#place;
    this.#analysis.links.push({ field, embed, detour, standsAlone, writer, reader });
  }

  #at(place: Place): Site {
    return new Site(this.exchange, this.#analysis, place, this.#entered);
  }

  #add(
    rule: Rule,
    message: string,
    values: () => unknown[],
    { others = [], ...details }: SuspicionDetails,
    isSettledByValues: boolean,
  ): void {
    const fields = this.field ? [this.field, ...others] : others;
    let made: unknown[] | undefined;
    this.#analysis.suspicions.push({
      rule,
      message,
      fields,
      // Every root that leads here asks for them.
      values: () => (made ??= values()),
      embed: this.#place.embed,
      isSettledByValues,
      ...details,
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

/** A writer's message and the reader's, with their fields paired. */
export interface MessagePair extends Pairing<Field> {
  site: Site;
  writer: Message;
  reader: Message;
}
