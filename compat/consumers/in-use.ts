import type { Config } from "../../codegen/config/index.js";
import { type Format, formats, reference } from "../../codegen/model/index.js";
import type { RevisionSource } from "../history/load-history.js";
import { Exchange } from "../matching/exchange.js";
import { openRevision, type Revision } from "../matching/revision.js";
import { matchRoots } from "../matching/root-pairs.js";
import { fieldSubject, rootName } from "../matching/subjects.js";
import { remedies } from "../remedies.js";
import { type Cell, currentLabel, type Finding, type Subject, type Witness } from "../report.js";
import { Codecs } from "../running/codecs.js";
import { Trial } from "../running/trial.js";
import { witnessOf } from "../running/witness.js";
import { smallest } from "../values/examples.js";
import { getField } from "../values/fields.js";
import type { Properties } from "../values/shapes.js";
import type { Consumer } from "./consumer.js";
import type { Ends } from "./harm.js";
import { type Removal, removalsIn, removedContracts } from "./removals.js";

/** One writer, and one build of some consumers. */
export interface Deployment extends Ends {
  consumers: Consumer[];
  /** The revisions between the reader and the writer, oldest first. */
  between: RevisionSource[];
  /** Where the reader is not among the writer's ancestors: what the writer dropped must have been in one of these. */
  earlier?: RevisionSource[];
}

type Place = Pick<Cell, "root" | "manifest"> & { format?: Format | undefined };

/** Adds a `field-in-use` finding to `cells` for all that the writer has dropped and a consumer still reads. */
export function addFieldsInUse(cells: Cell[], deployment: Deployment, config: Config): void {
  const open = ({ label, schema, isFirstFormat }: RevisionSource): Revision =>
    openRevision(label, schema, [], isFirstFormat);
  const [writer, reader] = [open(deployment.writer), open(deployment.reader)];
  const [between, earlier] = [deployment.between.map(open), deployment.earlier?.map(open)];
  const direction = reader.label === currentLabel ? "backward" : "forward";
  const exchangeIn = (format: Format): Exchange =>
    new Exchange({ writer, reader, format, direction, between, strict: false });
  const exchange = exchangeIn(formats[0]);
  const [older, newer] = exchange.inOrder(writer, reader);
  const codecs = new Codecs(config.optimize);

  function add(place: Place, harmed: Consumer[], make: (format: Format) => Omit<Finding, "rule" | "remedy">): void {
    if (harmed.length === 0) return;
    const { root, manifest } = place;
    const ends = {
      writer: writer.label,
      reader: reader.label,
      direction,
      root,
      ...(manifest && { manifest }),
    } as const;
    const homes = cells.filter((cell) =>
      Object.entries({ manifest, ...ends }).every(([key, value]) => cell[key as keyof Cell] === value),
    );
    if (homes.length === 0) {
      homes.push({
        ...ends,
        format: place.format ?? config.formats?.[0] ?? formats[0],
        verdict: "safe",
        counts: true,
        findings: [],
      });
      cells.push(...homes);
    }
    const consumers = harmed.map(({ name }) => name);
    for (const cell of homes)
      cell.findings.push({ rule: "field-in-use", ...make(cell.format), remedy: remedies["field-in-use"], consumers });
  }

  const roots = matchRoots({ older, newer, between, parallel: [], forks: [] }).pairs;
  for (const removal of removalsIn(exchange, roots)) {
    if (earlier && !earlier.some((revision) => wasIn(revision, removal))) continue;
    const { root, member } = removal;
    const place = { ...root, root: root ? rootName(newer, root.newer) : rootName(reader, member.type) };
    const harmed = deployment.consumers.filter((consumer) => consumer.reads(deployment.reader, member));
    add(place, harmed, (format) => findingFor(removal, codecs, exchangeIn(format)));
  }
  for (const { name, versions } of removedContracts(exchange)) {
    const version = versions.at(-1);
    if (!version || earlier?.every(({ schema }) => schema.contracts.every((each) => each.name !== name))) continue;
    const harmed = deployment.consumers.filter((consumer) => consumer.takes(deployment.reader, name));
    const subject = { type: name, position: reader.get(version.type).position };
    add({ ...version, root: rootName(reader, version.type) }, harmed, () =>
      unwritten(exchange, subject, `the contract ${name}`),
    );
  }
}

function wasIn(revision: Revision, removal: Removal): boolean {
  const twin = revision.lookUp((removal.kind === "type" ? removal.reader : removal.writer).id);
  if (removal.kind === "field")
    return twin?.kind === "message" && twin.fields.some(({ name }) => name === removal.field.name);
  if (removal.kind === "value")
    return twin?.kind === "enum" && twin.values.some(({ name }) => name === removal.value.name);
  return twin !== undefined;
}

function findingFor(removal: Removal, codecs: Codecs, exchange: Exchange): Omit<Finding, "rule" | "remedy"> {
  if (removal.kind === "type") {
    const { fullName, position } = removal.reader;
    return unwritten(exchange, { type: fullName, position }, fullName);
  }
  const { fullName, position } = exchange.inOrder(removal.writer, removal.reader)[1];
  if (removal.kind === "value") {
    const field = `${fullName}.${removal.value.name}`;
    return unwritten(exchange, { type: fullName, field, position }, field);
  }
  const [, owner] = exchange.inOrder(removal.writer, removal.reader);
  const subject = fieldSubject(owner, removal.field.name, owner === removal.reader ? removal.field : undefined);
  const finding = unwritten(exchange, subject, subject.field as string);
  const witness = witnessFor(removal, codecs, exchange);
  return witness ? { ...finding, verdict: witness.error ? "rejects" : "corrupts", witness } : finding;
}

/** There is no payload to show: the harm is that none comes any more. */
function unwritten({ writer, reader }: Exchange, subject: Subject, what: string): Omit<Finding, "rule" | "remedy"> {
  const summary = `${writer.label} never writes ${what}; ${reader.label} still expects it`;
  const differences = [{ path: "", wrote: "nothing", read: "nothing" }];
  const witness = { summary, type: subject.type, value: null, bytes: "", differences };
  return { verdict: "corrupts", ...subject, message: "It was removed, and a consumer still reads it.", witness };
}

/** What the reader makes of the least message, in which the field can no longer be. */
function witnessFor(
  { writer, reader, field }: Removal & { kind: "field" },
  codecs: Codecs,
  exchange: Exchange,
): Witness | undefined {
  const { format } = exchange;
  if (!codecs.has(exchange.writer, writer.id, format) || !codecs.has(exchange.reader, reader.id, format))
    return undefined;
  const outcome = new Trial(codecs, exchange, writer.id, reader.id).run(
    smallest(exchange.writer, reference(writer.id)),
  );
  if (!outcome || outcome.error) return outcome && witnessOf(outcome, []);
  const read = getField(codecs.of(exchange.reader, reader.id, format).decode(outcome.bytes) as Properties, field);
  const difference = { path: field.name, writer: field.type, reader: field.type, wrote: undefined, read };
  return witnessOf({ ...outcome, differences: [difference] }, []);
}
