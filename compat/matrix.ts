import type { Config } from "../codegen/config/index.js";
import { type Format, formats } from "../codegen/model/index.js";
import type { RevisionSource } from "./history/load-history.js";
import { remember } from "./maps.js";
import { Exchange } from "./matching/exchange.js";
import { openRevision, type Revision } from "./matching/revision.js";
import { matchRoots, type RootMatch } from "./matching/root-pairs.js";
import { rootName } from "./matching/subjects.js";
import { type Cell, type Direction, type Finding, fails, historyReach, type Report, worstOf } from "./report.js";
import { applyAcceptances } from "./reporting/acceptances.js";
import { Notebook } from "./reporting/notes.js";
import { Analyser } from "./rules/analyser.js";
import { Codecs } from "./running/codecs.js";
import { Prober } from "./running/probe.js";
import { routeFindings } from "./running/route-findings.js";
import { Trial } from "./running/trial.js";
import { examine, type PlacedRemark } from "./running/type-findings.js";

export interface CheckProgress {
  /** Pairs of revisions. */
  done: number;
  total: number;
  /** The labels of the pair that is next. */
  older: string;
  newer: string;
}

type Opened = RevisionSource & { revision: Revision };

interface Meeting {
  older: Opened;
  newer: Opened;
  between: Opened[];
  roots: RootMatch;
}

/** Fills the matrix. `sources` are oldest first, and today's schemas are the last. */
export function compareRevisions(
  sources: RevisionSource[],
  config: Config,
  onProgress?: (progress: CheckProgress) => void,
): Report {
  const { mode = "full", readers = "tolerant" } = config;
  const revisions = sources.map((source) => ({
    ...source,
    revision: openRevision(source.label, source.schema, config.roots),
  }));
  const last = revisions.length - 1;
  const indexes = [...revisions.keys()];
  const pairs = indexes
    .toReversed()
    .flatMap((to) =>
      indexes
        .filter((from) => from < to && (to === last || from >= last - historyReach))
        .map((from) => [from, to] as const),
    );
  const directions: Direction[] = mode === "full" ? ["backward", "forward"] : [mode];
  const matrix = new Matrix(config);
  const cells = pairs.flatMap(([from, to], done) => {
    const [older, newer] = [revisions[from], revisions[to]] as [Opened, Opened];
    onProgress?.({ done, total: pairs.length, older: older.label, newer: newer.label });
    const meeting = {
      older,
      newer,
      between: revisions.slice(from + 1, to),
      roots: matchRoots(older.revision, newer.revision),
    };
    return directions.flatMap((direction) => matrix.cells(meeting, direction));
  });
  const staleAccepts = applyAcceptances(cells, config);
  return {
    version: 1,
    ok: !cells.some(fails),
    mode,
    readers,
    revisions: revisions.map(({ label, kind, live }) => ({ label, kind, live })),
    cells,
    constraints: matrix.notebook.list("constraint"),
    notes: matrix.notebook.list("note"),
    staleAccepts,
  };
}

/** What the cells of one check share. */
class Matrix {
  readonly notebook = new Notebook();
  readonly #codecs = new Codecs();
  readonly #prober = new Prober();
  readonly #formats: readonly Format[];
  readonly #isStrict: boolean;

  constructor(config: Config) {
    this.#formats = formats.filter((format) => config.formats?.includes(format) ?? true);
    this.#isStrict = config.readers === "strict";
  }

  cells(meeting: Meeting, direction: Direction): Cell[] {
    const { older, newer, roots } = meeting;
    const codecs = this.#codecs;
    const isBackward = direction === "backward";
    const [writer, reader] = isBackward ? [older.revision, newer.revision] : [newer.revision, older.revision];
    const between = meeting.between.map(({ revision }) => revision);
    const counts = newer.kind === "current" && (isBackward || older.live);
    const cells = new Map<string, Cell>();
    const record = (root: string, format: Format, findings: Finding[]): void => {
      const cell = remember(cells, `${format} ${root}`, (): Cell => {
        return {
          writer: writer.label,
          reader: reader.label,
          direction,
          format,
          root,
          verdict: "safe",
          counts,
          findings: [],
        };
      });
      cell.findings.push(...findings);
      cell.verdict = worstOf(cell.findings);
    };

    for (const format of this.#formats) {
      const exchange = new Exchange({ writer, reader, format, between, strict: this.#isStrict && format === "json" });
      const analyser = new Analyser(exchange);
      for (const pair of roots.pairs) {
        const [from, to] = isBackward ? [pair.older, pair.newer] : [pair.newer, pair.older];
        if (!codecs.has(writer, from, format) || !codecs.has(reader, to, format)) continue;
        const samples = (counts && isBackward && older.samples?.filter(({ type }) => type === from)) || [];
        const trial = new Trial(codecs, exchange, from, to);
        const { findings, remarks } = examine({
          trial,
          analyser,
          direction,
          samples,
          prober: counts ? this.#prober : undefined,
        });
        record(rootName(newer.revision, pair.newer), format, findings);
        if (counts) this.#remark(remarks, meeting, direction);
      }
    }
    const route = { codecs, writer, reader, direction, formats: this.#formats, roots, later: between };
    for (const { type, format, finding } of routeFindings(route)) {
      const successor = isBackward ? roots.pairs.find((pair) => pair.older === type)?.newer : type;
      record(successor ? rootName(newer.revision, successor) : rootName(writer, type), format, [finding]);
    }
    if (counts) this.#remark(renamings(meeting), meeting, direction);
    return [...cells.values()];
  }

  /** A note is about the change in hand, so it is made once, and not again for all of history. */
  #remark(remarks: PlacedRemark[], { older, between }: Meeting, direction: Direction): void {
    const isRecent = direction === "backward" && (older.live || between.length === 0);
    for (const remark of remarks) {
      if (isRecent || remark.kind === "constraint") this.notebook.add(remark, direction, older.label);
    }
  }
}

function renamings({ older, newer, roots }: Meeting): PlacedRemark[] {
  return roots.renamed.map((pair) => {
    const { fullName, position } = newer.revision.get(pair.newer);
    const message = `It is taken for ${older.revision.get(pair.older).fullName}, renamed. An Any that holds the old name no longer resolves.`;
    return { kind: "note", type: fullName, position, message };
  });
}
