import type { Message, Type } from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import type { Exchange, FieldPair } from "../matching/exchange.js";
import type { Shape } from "../values/shapes.js";
import { compareMessages } from "./message-rules.js";
import { type Analysis, type Detour, type Embed, joinDetours, Site } from "./site.js";
import { compareTypes } from "./type-rules.js";

/** An analysis, with the shortest way to put a value of its type into a value of the root. */
export interface Reached {
  analysis: Analysis;
  embed: Embed;
  /** The fields on that way, innermost first. */
  holders: FieldPair[];
  detour: Detour | undefined;
  /** The ids of the branch of a wide union that it is in, and the way from there. Those stand in for the root. */
  branch?: { writer: string; reader: string; embed: Embed } | undefined;
}

/** What a detour lets pass may fail on another way, so a pair is tried on each. After this many it gets no more credit. */
const mostDetours = 4;

/** Compares the types of one exchange. Each pair of messages is analysed once, however many roots lead to it. */
export class Analyser {
  readonly exchange: Exchange;
  readonly #analyses = new Map<Message, Map<Message, Analysis>>();

  constructor(exchange: Exchange) {
    this.exchange = exchange;
  }

  /** The analysis of a pair of types, and of every changed pair of messages below it, nearest first. */
  reach(writer: Type | Shape, reader: Type | Shape): Reached[] {
    const root: Analysis = { writer, reader, suspicions: [], notes: [], links: [] };
    compareTypes(new Site(this.exchange, root), writer, reader);
    const reached: Reached[] = [{ analysis: root, embed: (value) => value, holders: [], detour: undefined }];
    const ways = new Map<Analysis, Set<Detour | undefined>>();
    for (const outer of reached) {
      for (const link of outer.analysis.links) {
        const analysis = this.#analyse(link.writer, link.reader);
        const known = remember(ways, analysis, () => new Set());
        const way = joinDetours(outer.detour, link.detour);
        if (known.has(undefined) || known.has(way)) continue;
        const detour = known.size < mostDetours ? way : undefined;
        known.add(detour);
        const holders = link.field ? [link.field, ...outer.holders] : outer.holders;
        const within =
          (embed: Embed): Embed =>
          (value) =>
            embed(link.embed(value));
        const own = link.standsAlone
          ? { writer: link.writer.id, reader: link.reader.id, embed: (value: unknown) => value }
          : undefined;
        const branch = way
          ? undefined
          : (own ?? (outer.branch && { ...outer.branch, embed: within(outer.branch.embed) }));
        reached.push({ analysis, embed: within(outer.embed), holders, detour, branch });
      }
    }
    return reached;
  }

  #analyse(writer: Message, reader: Message): Analysis {
    return remember(
      remember(this.#analyses, writer, () => new Map()),
      reader,
      () => {
        const analysis: Analysis = { writer, reader, suspicions: [], notes: [], links: [] };
        compareMessages(new Site(this.exchange, analysis), writer, reader);
        return analysis;
      },
    );
  }
}
