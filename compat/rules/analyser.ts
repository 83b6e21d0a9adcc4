import type { Message, Type } from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import type { Exchange, FieldPair } from "../matching/exchange.js";
import type { Shape } from "../values/shapes.js";
import { compareMessages } from "./message-rules.js";
import { type Analysis, type Embed, type Inquiry, Site } from "./site.js";
import { compareTypes } from "./type-rules.js";

/** An analysis, with the shortest way to put a value of its type into a value of the root. */
export interface Reached {
  analysis: Analysis;
  embed: Embed;
  /** The fields on that way, innermost first. */
  holders: FieldPair[];
}

/** Compares the types of one exchange. Each pair of messages is analysed once, however many roots lead to it. */
export class Analyser implements Inquiry {
  readonly exchange: Exchange;
  readonly #analyses = new Map<Message, Map<Message, Analysis>>();
  readonly #weighing: [Shape, Shape][] = [];

  constructor(exchange: Exchange) {
    this.exchange = exchange;
  }

  /** The analysis of a pair of types, and of every changed pair of messages below it, nearest first. */
  reach(writer: Type | Shape, reader: Type | Shape): Reached[] {
    const root: Analysis = { writer, reader, suspicions: [], remarks: [], links: [] };
    compareTypes(new Site(this, root), writer, reader);
    const reached = new Map<Analysis, Reached>([[root, { analysis: root, embed: (value) => value, holders: [] }]]);
    for (const { analysis: outer, embed, holders } of reached.values()) {
      for (const link of outer.links) {
        const analysis = this.#analyse(link.writer, link.reader);
        if (reached.has(analysis)) continue;
        const inner: Embed = (value) => embed(link.embed(value));
        reached.set(analysis, { analysis, embed: inner, holders: link.field ? [link.field, ...holders] : holders });
      }
    }
    return [...reached.values()];
  }

  doubts(writer: Shape, reader: Shape): number {
    // A recursive pair is sound if nothing else speaks against it.
    if (this.#weighing.some((pair) => pair[0] === writer && pair[1] === reader)) return 0;
    this.#weighing.push([writer, reader]);
    const count = this.reach(writer, reader).reduce((sum, { analysis }) => sum + analysis.suspicions.length, 0);
    this.#weighing.pop();
    return count;
  }

  #analyse(writer: Message, reader: Message): Analysis {
    const byReader = remember(this.#analyses, writer, () => new Map<Message, Analysis>());
    const known = byReader.get(reader);
    if (known) return known;
    // Stored before it is filled, as the rules for an untagged union may come back to this pair.
    const analysis: Analysis = { writer, reader, suspicions: [], remarks: [], links: [] };
    byReader.set(reader, analysis);
    compareMessages(new Site(this, analysis), writer, reader);
    return analysis;
  }
}
