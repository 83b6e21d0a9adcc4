import type { Config } from "../../codegen/config/index.js";
import { Diagnostics, type Format, formats, reference } from "../../codegen/model/index.js";
import { resolveRegistries } from "../../codegen/settings/registries.js";
import { wireFormats } from "../../codegen/wire/index.js";
import type { Sample } from "../history/revision-file.js";
import { remember } from "../maps.js";
import { Exchange } from "../matching/exchange.js";
import { matchRoots, type RevisionPair, type RootMatch, type RootPair, type Route } from "../matching/root-pairs.js";
import { rootName, subjectOf } from "../matching/subjects.js";
import { type Cell, type Direction, type Unchecked, worstOf } from "../report.js";
import { Analyser } from "../rules/analyser.js";
import { compareCarriers, type Misdelivery } from "../rules/carrier-rules.js";
import { dotnetFormat } from "../rules/dotnet-rules.js";
import { Codecs } from "./codecs.js";
import { type ConstraintNote, ConstraintRunner, type Counterparts } from "./constraints.js";
import { findingOf } from "./findings.js";
import { confirmMisdelivery } from "./misdeliveries.js";
import { Replayer } from "./replay.js";
import { FaultSearch } from "./search.js";
import { Trial } from "./trial.js";

export interface Comparison extends RevisionPair {
  /** The directions whose cells can fail the check. */
  counted: Direction[];
  /** What the older revision stored, by the id of its type. */
  samples: ReadonlyMap<string, Sample[]>;
}

export interface Results {
  cells: Cell[];
  /** Only cells that count have any. */
  notes: ConstraintNote[];
  unchecked: Unchecked[];
}

/** What one direction of a comparison works with. */
interface Pass {
  comparison: Comparison;
  direction: Direction;
  counts: boolean;
  results: Results;
  exchangeIn(format: Format): Exchange;
  cellOf(root: string, format: Format, route: Route): Cell;
}

/** Fills the cells of pairs of revisions. What it generates and tries is shared between them. */
export class CellRunner {
  readonly #config: Config;
  readonly #codecs: Codecs;
  readonly #replayer = new Replayer();
  readonly #search = new FaultSearch();
  readonly #constraints: ConstraintRunner;

  constructor(config: Config) {
    this.#config = config;
    this.#codecs = new Codecs(config.optimize);
    this.#constraints = new ConstraintRunner(this.#codecs, config.assertFormats);
  }

  run(comparison: Comparison): Results {
    const results: Results = { cells: [], notes: [], unchecked: [] };
    const roots = matchRoots(comparison);
    const registries = resolveRegistries(comparison.older.schema, this.#config, new Diagnostics());
    const carriers = compareCarriers(comparison, roots, new Set([...registries.values()].flatMap((ids) => [...ids])));
    for (const direction of ["backward", "forward"] as const) {
      const pass = this.#passOf(comparison, direction, results);
      const pairs = roots.pairs.filter(
        (pair) => pair.directions.includes(direction) && this.#isWanted(direction, pair),
      );
      const counterparts = formats.flatMap((format) => this.#examineAll(pass, pairs, format));
      for (const misdelivery of [...carriers.misdeliveries, ...this.#lostFormats(comparison, pairs)]) {
        if (misdelivery.direction === direction && this.#isWanted(direction, misdelivery))
          this.#deliver(pass, roots, misdelivery);
      }
      if (!pass.counts) continue;
      const { notes, unchecked } = this.#constraints.run(counterparts);
      results.notes.push(...notes);
      results.unchecked.push(...unchecked);
    }
    const isDue = ({ direction }: ConstraintNote): boolean =>
      !direction || (comparison.counted.includes(direction) && this.#isWanted(direction, {}));
    if (comparison.counted.length > 0) results.notes.push(...carriers.notes.filter(isDue));
    for (const cell of results.cells) cell.verdict = worstOf(cell.findings);
    return results;
  }

  /** A mode is about the owner of the schema, so for what it sends, backward is an older reader on newer data. */
  #isWanted(direction: Direction, { isReply = false }: Route): boolean {
    const { mode = "full" } = this.#config;
    return mode === "full" || (mode === direction) !== isReply;
  }

  /** A contract or a body is checked in its own format, whatever the others are. */
  #formatsOf({ format, isNumbers }: Route): Format[] {
    if (format) return [format];
    const able = formats.filter((each) => !isNumbers || !wireFormats[each].isText);
    const chosen = able.filter((each) => this.#config.formats?.includes(each) ?? true);
    return chosen.length > 0 || !isNumbers ? chosen : able.slice(0, 1);
  }

  #passOf(comparison: Comparison, direction: Direction, results: Results): Pass {
    const { older, newer, between, parallel, forks } = comparison;
    const [writer, reader] = direction === "backward" ? [older, newer] : [newer, older];
    const counts = comparison.counted.includes(direction);
    const { readers } = this.#config;
    const exchanges = new Map<Format, Exchange>();
    const cells = new Map<string, Cell>();
    const exchangeIn = (format: Format): Exchange =>
      remember(exchanges, format, () => {
        const kind = {
          strict: readers === "strict" && wireFormats[format].isText,
          isDotnet: readers === "dotnet" && format === dotnetFormat,
        };
        return new Exchange({ writer, reader, format, direction, between, parallel, forks, ...kind });
      });
    const cellOf = (root: string, format: Format, { manifest }: Route): Cell =>
      remember(cells, JSON.stringify([root, format, manifest]), () => {
        const cell: Cell = {
          writer: writer.label,
          reader: reader.label,
          direction,
          format,
          root,
          ...(manifest !== undefined && { manifest }),
          verdict: "safe",
          counts,
          findings: [],
        };
        results.cells.push(cell);
        return cell;
      });
    return { comparison, direction, counts, results, exchangeIn, cellOf };
  }

  #examineAll(pass: Pass, pairs: RootPair[], format: Format): Counterparts[] {
    const exchange = pass.exchangeIn(format);
    const analyser = new Analyser(exchange);
    const distinct = new Map(
      pairs
        .filter((pair) => this.#formatsOf(pair).includes(format))
        .map((pair) => [JSON.stringify([pair.older, pair.newer, pair.manifest]), pair]),
    );
    return [...distinct.values()].flatMap((pair) => {
      const [from, to] = exchange.inOrder(pair.older, pair.newer);
      if (!this.#codecs.has(exchange.writer, from, format) || !this.#codecs.has(exchange.reader, to, format)) return [];
      return this.#examine(pass, pair, new Trial(this.#codecs, exchange, from, to), analyser);
    });
  }

  /** What one reader makes of one root type: the rules propose, and the codecs have the last word. */
  #examine(
    { comparison, direction, counts, results, cellOf }: Pass,
    pair: RootPair,
    trial: Trial,
    analyser: Analyser,
  ): Counterparts[] {
    const { exchange } = trial;
    const [writer, reader] = [exchange.writer.get(trial.writer), exchange.reader.get(trial.reader)];
    const isUnchanged = exchange.isUnchanged(writer, reader);
    // Nothing is known of free-form data, so there is nothing to call safe.
    if (isUnchanged && exchange.writer.core(reference(writer.id)).kind === "any") return [];
    const root = comparison.newer.get(pair.newer);
    const cell = cellOf(rootName(comparison.newer, root.id), exchange.format, pair);
    const reached = isUnchanged ? [] : analyser.reach(reference(writer.id), reference(reader.id));
    // A finding that is accepted, or harms only some consumers, must not hide one that would fail the check.
    const goesOn = counts && Boolean(this.#config.accept?.length || this.#config.consumers);
    const { found: drafts, blocked } = goesOn
      ? this.#search.findAll(trial, reached)
      : { found: this.#search.find(trial, reached, counts), blocked: false };
    if (blocked) {
      const what = `Which branch of an untagged union takes each value in ${cell.root}`;
      results.unchecked.push({ what, reason: "Another finding stands in the way.", position: root.position });
    }
    const samples = counts && direction === "backward" ? comparison.samples.get(writer.id) : undefined;
    if (samples) drafts.push(...this.#replayer.replay(trial, samples, drafts));
    cell.findings.push(...drafts.map((draft) => findingOf(draft, subjectOf(draft.fields, direction, root))));
    return (counts ? reached : [])
      .filter(({ detour }) => !detour?.isBorrowed)
      .flatMap(({ analysis, holders }) => {
        for (const note of analysis.notes) {
          if (note.isForStores && pair.manifest === undefined) continue;
          results.notes.push({
            ...note,
            subject: note.subject ?? subjectOf(note.field ? [note.field, ...holders] : holders, direction, root),
          });
        }
        const from = "id" in analysis.writer ? exchange.writer.lookUp(analysis.writer.id) : undefined;
        const to = "id" in analysis.reader ? exchange.reader.lookUp(analysis.reader.id) : undefined;
        return from && to ? { writer: from, reader: to, cell, exchange, holders } : [];
      });
  }

  #lostFormats({ newer }: Comparison, pairs: RootPair[]): Misdelivery[] {
    return pairs.flatMap((pair) =>
      this.#formatsOf(pair)
        .filter((format) => !this.#codecs.has(newer, pair.newer, format))
        .map((format): Misdelivery => {
          const { fullName, position } = newer.get(pair.newer);
          const message = `It no longer has a ${format} codec. \`everwire generate --formats ${format}\` says why.`;
          const fate = { error: `${fullName} has no ${format} codec` };
          return {
            ...pair,
            rule: "format-removed",
            message,
            subject: { type: fullName, position },
            direction: "backward",
            type: pair.older,
            format,
            fate,
          };
        }),
    );
  }

  #deliver({ comparison, direction, exchangeIn, cellOf }: Pass, roots: RootMatch, misdelivery: Misdelivery): void {
    const { type, rule, subject, manifest, isCall } = misdelivery;
    const { writer } = exchangeIn(formats[0]);
    const isDeclared = writer.lookUp(type) !== undefined;
    const carriers = this.#formatsOf(misdelivery).filter(
      (format) => !isDeclared || this.#codecs.has(writer, type, format),
    );
    const successor =
      direction === "backward" && roots.pairs.find((pair) => pair.older === type && pair.manifest === manifest)?.newer;
    const root = successor ? rootName(comparison.newer, successor) : isDeclared ? rootName(writer, type) : subject.type;
    for (const format of isCall ? carriers.slice(0, 1) : carriers) {
      const { findings } = cellOf(root, format, misdelivery);
      if (findings.some((each) => each.rule === rule && each.type === subject.type && each.field === subject.field))
        continue;
      findings.push(confirmMisdelivery(misdelivery, this.#codecs, exchangeIn(format)));
    }
  }
}
