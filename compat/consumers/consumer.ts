import type { Config, ConsumerConfig } from "../../codegen/config/index.js";
import { checkNames, type Share, shareOf } from "../../codegen/consumers/index.js";
import { Diagnostics, type Field } from "../../codegen/model/index.js";
import { didYouMean } from "../../codegen/sources/document/index.js";
import { newestOf, type RevisionSource } from "../history/load-history.js";
import { remember } from "../maps.js";
import type { Member } from "../report.js";

/** A service that reads messages, with what its declaration comes to in each revision. */
export class Consumer {
  readonly name: string;
  /** The revisions that it is deployed with. */
  readonly runs: RevisionSource[];
  readonly #config: ConsumerConfig;
  readonly #shares = new Map<RevisionSource, Share>();

  constructor(name: string, config: ConsumerConfig, runs: RevisionSource[]) {
    this.name = name;
    this.runs = runs;
    this.#config = config;
  }

  shareIn(source: RevisionSource): Share {
    return remember(this.#shares, source, () => shareOf(source.schema, this.#config));
  }

  /** The fields of a message that it reads. */
  fieldsOf(source: RevisionSource, id: string): Field[] {
    const { read, catalog } = this.shareIn(source);
    const declaration = read.has(id) && catalog.get(id);
    return declaration && declaration.kind === "message" ? declaration.fields : [];
  }

  reads(source: RevisionSource, { type, field }: Member): boolean {
    const { read, passedOver } = this.shareIn(source);
    if (!read.has(type)) return false;
    return (
      field === undefined || !passedOver.has(type) || this.fieldsOf(source, type).some(({ name }) => name === field)
    );
  }

  takes(source: RevisionSource, contract: string): boolean {
    return this.shareIn(source).schema.contracts.some(({ name }) => name === contract);
  }
}

/** The consumers that the check is about. Throws a `SchemaError` for each name that stands for nothing. */
export function consumersOf(config: Config, history: RevisionSource[], today: RevisionSource): Consumer[] {
  const diagnostics = new Diagnostics();
  const declared = Object.entries(config.consumers ?? {});
  const chosen = declared.filter(([name]) => (config.consumer ?? name) === name);
  if (config.consumer !== undefined && chosen.length === 0) {
    const remedy = didYouMean(config.consumer, Object.keys(config.consumers ?? {})) ?? 'Declare it under "consumers".';
    diagnostics.error(
      config.positionOf?.(["consumer"]),
      `No consumer is named ${JSON.stringify(config.consumer)}.`,
      remedy,
    );
  }
  const consumers = chosen.map(([name, consumer]) => {
    const runs = runsOf(name, config, history, diagnostics);
    // A field that today's schemas lack is a finding, as long as a release that the consumer runs has it.
    const schemas = [today, ...runs].map(({ schema }) => schema);
    checkNames(name, config, schemas, diagnostics);
    return new Consumer(name, consumer, runs);
  });
  diagnostics.throwIfFailed();
  return consumers;
}

function runsOf(name: string, config: Config, history: RevisionSource[], diagnostics: Diagnostics): RevisionSource[] {
  const runs = config.consumers?.[name]?.runs;
  // A folder or a commit that is compared in place of the releases stands for them.
  if (!runs?.length || history.some(({ kind }) => kind === "against")) return history.filter(({ live }) => live);
  const labels = history.map(({ label }) => label);
  for (const [index, label] of runs.entries()) {
    if (labels.includes(label)) continue;
    diagnostics.error(
      config.positionOf?.(["consumers", name, "runs", index]),
      `The consumer ${JSON.stringify(name)} runs ${JSON.stringify(label)}, which is no release.`,
      didYouMean(label, labels.toReversed()) ?? newestOf(labels),
    );
  }
  return history.filter(({ label }) => runs.includes(label));
}
