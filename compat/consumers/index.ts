import { isAbsolute, relative } from "node:path";
import type { Config } from "../../codegen/config/index.js";
import type { Project } from "../../codegen/project/index.js";
import type { RevisionSource } from "../history/load-history.js";
import { revisionsFolder } from "../history/releases.js";
import type { Extension } from "../matrix.js";
import {
  type Cell,
  type ConsumerSummary,
  historyReach,
  passes,
  type Report,
  type Unchecked,
  worstOf,
} from "../report.js";
import { type Consumer, consumersOf } from "./consumer.js";
import { type Ends, harms, readsType, receives } from "./harm.js";
import { addFieldsInUse, type Deployment } from "./in-use.js";

/** Runs the matrix over some revisions, today's last. `extend` sees its cells before any finding is accepted. */
type Compare = (sources: RevisionSource[], config: Config, extend?: Extension) => Report;

/** The report of `compare`, with the verdict of each consumer. With the config's `consumer`, it has only what harms that one. */
export function compareForConsumers(project: Project, sources: RevisionSource[], compare: Compare): Report {
  const { config } = project;
  const [history, today] = [sources.slice(0, -1), sources.at(-1) as RevisionSource];
  const consumers = consumersOf(config, history, today);
  if (consumers.length === 0) return compare(sources, config);
  const isAlone = config.consumer !== undefined;
  const isGuest = isAlone && hasProducersHistory(project, history);
  // In its own repository, a consumer runs today's schemas unless it says otherwise.
  const runsOf = ({ name, runs }: Consumer): RevisionSource[] =>
    isGuest && !config.consumers?.[name]?.runs ? [] : runs;
  const buildsOf = (consumer: Consumer): RevisionSource[] => [...runsOf(consumer), today];
  const endsOf = (cell: Cell): Ends => {
    const [writer, reader] = [cell.writer, cell.reader].map((label) => sources.find((each) => each.label === label));
    // Kept records are no revision, and mean what the newest one took them for.
    return { writer: writer ?? history.at(-1) ?? today, reader: reader ?? today };
  };
  const reaches = (consumer: Consumer, cell: Cell): boolean =>
    (cell.counts || cell.direction === "forward") &&
    !(isGuest && cell.writer === today.label) &&
    receives(consumer, buildsOf(consumer), cell, endsOf(cell));

  function deployments(): Deployment[] {
    const writers = isGuest ? history.filter(({ live }) => live) : [today];
    return writers.flatMap((writer) => {
      const earlier = sources.slice(0, sources.indexOf(writer));
      const released = earlier.map((reader, index) => ({
        writer,
        reader,
        between: earlier.slice(index + 1),
        consumers: consumers.filter((consumer) => runsOf(consumer).includes(reader)),
      }));
      const own = isGuest ? [{ writer, reader: today, between: [], earlier, consumers }] : [];
      return [...released, ...own].filter((deployment) => deployment.consumers.length > 0);
    });
  }

  const extend: Extension = ({ cells, unchecked }) => {
    for (const cell of cells) {
      const reached = consumers.filter((consumer) => reaches(consumer, cell));
      for (const finding of cell.findings) {
        const harmed = reached.filter((consumer) => harms(consumer, buildsOf(consumer), finding, cell, endsOf(cell)));
        finding.consumers = harmed.map(({ name }) => name);
      }
    }
    for (const deployment of deployments()) addFieldsInUse(cells, deployment, config);
    for (const cell of cells) {
      // What a later release wrote may still be stored, or be on its way to a consumer that runs an earlier one.
      cell.counts ||= cell.findings.some((finding) => finding.consumers?.length);
      if (isAlone) cell.findings = cell.findings.filter((finding) => finding.consumers?.length);
      cell.verdict = worstOf(cell.findings);
    }
    unchecked.push(
      ...consumers.flatMap((consumer) => uncheckedFor(consumer, runsOf(consumer), sources, isAlone ? {} : config)),
    );
  };

  const running = new Set(consumers.flatMap(runsOf));
  const live = sources.map((source) => (running.has(source) ? { ...source, live: true } : source));
  const report = compare(live, isAlone ? { ...config, mode: "full" } : config, extend);
  const summaries = consumers.map((consumer) => summaryOf(consumer, runsOf(consumer), today, report));
  if (!isAlone) return { ...report, consumers: summaries, unreadFields: unreadFields(consumers, today) };

  const [consumer] = consumers as [Consumer];
  const concerns = ({ type, direction }: Report["notes"][number]): boolean =>
    !(isGuest && direction === "forward") &&
    (readsType(consumer, buildsOf(consumer), type) || consumer.takes(today, type));
  const isOwn = (cell: Cell): boolean =>
    cell.findings.length > 0 ||
    (reaches(consumer, cell) && (cell.manifest !== undefined || readsType(consumer, buildsOf(consumer), cell.root)));
  const parts = {
    cells: report.cells.filter(isOwn),
    constraints: report.constraints.filter(concerns),
    notes: report.notes.filter(concerns),
  };
  return {
    ...report,
    ...parts,
    ok: passes(parts),
    staleAccepts: [],
    changes: isGuest ? [] : report.changes,
    consumers: summaries,
  };
}

/** The project as `release` checks it: for everyone, and with consumers that may already name the new label. */
export function forRelease(project: Project, label: string): Project {
  const { consumer: _, ...config } = project.config;
  const consumers = Object.entries(config.consumers ?? {}).map(([name, { runs, ...rest }]) => [
    name,
    { ...rest, runs: runs?.filter((each) => each !== label) },
  ]);
  return { ...project, config: { ...config, consumers: Object.fromEntries(consumers) } };
}

/** Whether the releases were made by another project than this one. */
function hasProducersHistory(project: Project, history: RevisionSource[]): boolean {
  if (project.config.against?.length) return history.every(({ kind }) => kind === "release");
  const path = relative(project.folder, revisionsFolder(project));
  return isAbsolute(path) || path.split(/[\\/]/).some((segment) => segment === ".." || segment === "node_modules");
}

function uncheckedFor(
  { name }: Consumer,
  runs: RevisionSource[],
  sources: RevisionSource[],
  { mode = "full" }: Config,
): Unchecked[] {
  const recent = sources.slice(-1 - historyReach);
  const distant = runs.filter((run) => !recent.includes(run));
  return [
    ...distant.map(({ label }) => ({
      what: `Whether ${name}, on ${label}, reads what the releases since then wrote`,
      reason: `Only the newest ${historyReach} releases are compared with each other.`,
    })),
    ...(mode === "full"
      ? []
      : [{ what: `All that could harm ${name}`, reason: `The mode is ${mode}. --consumer checks both directions.` }]),
  ];
}

function summaryOf(
  consumer: Consumer,
  runs: RevisionSource[],
  today: RevisionSource,
  { cells }: Report,
): ConsumerSummary {
  const harming = cells
    .flatMap(({ findings }) => findings)
    .filter(({ consumers, accepted }) => accepted === undefined && consumers?.includes(consumer.name));
  const findings = new Set(harming.map(({ rule, type, field }) => `${rule} ${field ?? type}`)).size;
  const fields = [...consumer.shareIn(today).read].flatMap((id) => consumer.fieldsOf(today, id)).length;
  return { name: consumer.name, ok: findings === 0, runs: runs.map(({ label }) => label), fields, findings };
}

function unreadFields(consumers: Consumer[], today: RevisionSource): string[] {
  return today.schema.declarations.flatMap((message) =>
    message.kind === "message" && !message.imported && !message.wellKnown
      ? message.fields
          .filter(({ name }) => !consumers.some((consumer) => consumer.reads(today, { type: message.id, field: name })))
          .map(({ name }) => `${message.fullName}.${name}`)
      : [],
  );
}
