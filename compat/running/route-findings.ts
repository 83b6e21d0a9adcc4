import { type Contract, type ContractVersion, type Format, type Method, reference } from "../../codegen/model/index.js";
import { Exchange } from "../matching/exchange.js";
import type { Revision } from "../matching/revision.js";
import { methodsOf, type RootMatch, versionsOf } from "../matching/root-pairs.js";
import type { Rule } from "../remedies.js";
import type { Direction, Finding, Subject } from "../report.js";
import { examples } from "../values/examples.js";
import type { Codecs } from "./codecs.js";
import { hasFailed, type Outcome, Trial } from "./trial.js";
import { findingOf } from "./type-findings.js";

// A payload can fail before any field is read: the reader may have no type, format, method or manifest for it.

export interface Route {
  codecs: Codecs;
  writer: Revision;
  reader: Revision;
  direction: Direction;
  formats: readonly Format[];
  roots: RootMatch;
  /** The releases that came after the older of the two. */
  later: Revision[];
}

export interface RouteFinding {
  /** The id of the writer's type. */
  type: string;
  format: Format;
  finding: Finding;
}

export function routeFindings(route: Route): RouteFinding[] {
  const carried = [...contracts(route), ...methods(route)];
  // A type that went with its method or its version is reported once.
  const removed = [...removedTypes(route)].filter(({ type }) => !carried.some((other) => other.type === type));
  return [...carried, ...removed, ...removedFormats(route)];
}

function* removedTypes(route: Route): Generator<RouteFinding> {
  const { writer, direction, roots } = route;
  // Nothing was written in a version that its contract only read, unless an earlier release did, which then says so.
  const versioned = new Set([...versionsOf(writer).values()].map(({ type }) => type));
  const replies = new Set([...methodsOf(writer).values()].map(({ method }) => method.output));
  for (const type of direction === "backward" ? roots.removed : []) {
    const { fullName, position, imported } = writer.get(type);
    if (versioned.has(type) || replies.has(type) || imported) continue;
    const fault = {
      rule: "type-removed",
      message: "The type was removed.",
      error: `there is no type ${fullName}`,
    } as const;
    for (const format of route.formats) yield* refusal(route, type, format, { type: fullName, position }, fault);
  }
}

function* removedFormats(route: Route): Generator<RouteFinding> {
  const { codecs, reader, direction, roots } = route;
  for (const { older, newer } of direction === "backward" ? roots.pairs : []) {
    for (const format of route.formats.filter((each) => !codecs.has(reader, newer, each))) {
      const { fullName, position } = reader.get(newer);
      const message = `It no longer has a ${format} codec. \`everwire generate --formats ${format}\` says why.`;
      const fault = { rule: "format-removed", message, error: `${fullName} has no ${format} codec` } as const;
      yield* refusal(route, older, format, { type: fullName, position }, fault);
    }
  }
}

function* methods(route: Route): Generator<RouteFinding> {
  const { writer, reader, direction } = route;
  const served = methodsOf(reader);
  const format = route.formats.includes("protobuf") ? "protobuf" : (route.formats[0] as Format);
  for (const [name, { service, method }] of methodsOf(writer)) {
    const partner = served.get(name)?.method;
    const subject = { type: service.fullName, field: name };
    if (!partner && direction === "backward") {
      const { position } = reader.schema.services.find(({ fullName }) => fullName === service.fullName) ?? method;
      const fault = {
        rule: "method-removed",
        message: "The method was removed.",
        error: `there is no method ${name}`,
      } as const;
      yield* refusal(route, method.input, format, { ...subject, position }, fault);
    } else if (partner && styleOf(partner) !== styleOf(method)) {
      const { position } = direction === "backward" ? partner : method;
      const message = `The writer's method is ${styleOf(method)}, and the reader's is ${styleOf(partner)}.`;
      const fault = { rule: "streaming-changed", message, error: `${name} is ${styleOf(partner)}` } as const;
      const type = method.clientStreaming === partner.clientStreaming ? method.output : method.input;
      yield* refusal(route, type, format, { ...subject, position }, fault);
    }
  }
}

function styleOf({ clientStreaming, serverStreaming }: Method): string {
  if (clientStreaming) return serverStreaming ? "bidirectional" : "client-streaming";
  return serverStreaming ? "server-streaming" : "unary";
}

function* contracts(route: Route): Generator<RouteFinding> {
  const { writer, reader, direction } = route;
  const known = versionsOf(reader);
  for (const contract of writer.schema.contracts) {
    const version = contract.versions.find((each) => each.version === contract.write) as ContractVersion;
    const { type, format, manifest } = version;
    const partner = known.get(manifest);
    const { position } = (direction === "backward" && reader.lookUp(partner?.type ?? type)) || writer.get(type);
    const subject = { type: contract.name, field: manifest, position };
    const error = `unknown manifest ${JSON.stringify(manifest)}`;
    if (partner) {
      if (partner.format !== format) yield { type, format, finding: formatChange(route, version, partner, subject) };
    } else if (direction === "backward") {
      const message = `${writer.label} wrote version ${contract.write} as ${JSON.stringify(manifest)}, and ${reader.label} no longer reads it.`;
      yield* refusal(route, type, format, subject, { rule: "version-dropped", message, error });
    } else if (isKnownTo(reader, contract)) {
      const message = shipFirst(route, contract, manifest);
      yield* refusal(route, type, format, subject, { rule: "read-before-write", message, error });
    }
  }
}

/** A revision from before a contract has no consumer of it. */
function isKnownTo(revision: Revision, { name, versions }: Contract): boolean {
  const known = versionsOf(revision);
  return (
    revision.schema.contracts.some((each) => each.name === name) || versions.some(({ manifest }) => known.has(manifest))
  );
}

function shipFirst({ writer, reader, later }: Route, { name, write }: Contract, manifest: string): string {
  const problem = `${writer.label} writes version ${write} of ${name}, which ${reader.label} cannot read.`;
  const first = later.find((revision) => versionsOf(revision).has(manifest));
  if (first)
    return `${problem} ${first.label} is the first release that reads it, and must replace ${reader.label} first.`;
  const before = reader.schema.contracts.find((each) => each.name === name)?.write;
  const still = before === undefined || before === write ? "what it wrote before" : `version ${before}`;
  return `${problem} A release that reads version ${write} and still writes ${still} must ship first.`;
}

function formatChange(route: Route, written: ContractVersion, expected: ContractVersion, subject: Subject): Finding {
  const trial = trialOf(route, written.type, written.format, expected.type);
  const message = `The writer has it in ${written.format}, and the reader expects ${expected.format}.`;
  const outcomes = payloads(trial).map(({ value, bytes }) => trial.read(value, bytes, expected.format));
  return findingOf({ rule: "format-changed", message, fields: [], outcome: outcomes.find(hasFailed) }, subject);
}

/** The finding for a payload that reaches no codec. Its witness is the least payload of the type. */
function* refusal(
  route: Route,
  type: string,
  format: Format,
  subject: Subject,
  { rule, message, error }: { rule: Rule; message: string; error: string },
): Generator<RouteFinding> {
  if (!route.codecs.has(route.writer, type, format)) return;
  const trial = trialOf(route, type, format, type);
  const [payload] = payloads(trial);
  const outcome: Outcome | undefined = payload && {
    trial,
    ...payload,
    error: { code: "unknown_data", path: "", message: error },
    differences: [],
  };
  yield { type, format, finding: findingOf({ rule, message, fields: [], outcome }, subject) };
}

function trialOf({ codecs, writer, reader }: Route, type: string, format: Format, readerType: string): Trial {
  return new Trial(codecs, new Exchange({ writer, reader, format, between: [], strict: false }), type, readerType);
}

const payloadsTried = 8;

function payloads(trial: Trial): { value: unknown; bytes: Uint8Array }[] {
  return examples(trial.exchange.writer, reference(trial.writer), 1)
    .slice(0, payloadsTried)
    .flatMap((value) => {
      const bytes = trial.write(value);
      return bytes ? { value, bytes } : [];
    });
}
