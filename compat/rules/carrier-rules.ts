import type { Body, Contract, Format, Method, Operation } from "../../codegen/model/index.js";
import { hasOwnAny, methodsOf, pairOperations, type Version, versionsOf } from "../matching/carriers.js";
import type { Revision } from "../matching/revision.js";
import type { RevisionPair, RootMatch, Route } from "../matching/root-pairs.js";
import type { Rule } from "../remedies.js";
import type { Direction, Subject } from "../report.js";
import type { DraftNote } from "./site.js";

// A payload can fail before any field is read: the reader may have no type, method, operation or manifest for it.

/** Payloads of one type that never reach the right codec. */
export interface Misdelivery extends Route {
  rule: Rule;
  message: string;
  subject: Subject;
  direction: Direction;
  /** The id of the writer's type. */
  type: string;
  /** What becomes of them: an error, the reader's codec of another format, or another contract's handler. */
  fate: { error: string } | { type: string; format: Format } | { wrote: string; read: string };
  /** It is a call that fails, which is one finding however many formats could carry it. */
  isCall?: boolean;
}

export type PlacedNote = DraftNote & { subject: Subject };

type Result = Misdelivery | PlacedNote;

/** `registered` has the ids of the older revision's types that the config puts in a registry by name. */
export function compareCarriers(
  pair: RevisionPair,
  roots: RootMatch,
  registered: Set<string>,
): { misdeliveries: Misdelivery[]; notes: PlacedNote[] } {
  const all = [...contracts(pair), ...methods(pair), ...operations(pair), ...types(pair, roots, registered)];
  return {
    misdeliveries: all.filter((each) => "fate" in each),
    notes: all.filter((each): each is PlacedNote => !("fate" in each)),
  };
}

function* types({ older, newer }: RevisionPair, roots: RootMatch, registered: Set<string>): Generator<Result> {
  const direction = "backward";
  const hasAny = hasOwnAny(older);
  const successors = new Map(roots.renamed.map((pair) => [pair.older, newer.get(pair.newer)]));
  for (const { id, kind, fullName, position, imported, origin, document } of older.schema.declarations) {
    if (imported || newer.lookUp(id)) continue;
    const successor = successors.get(id);
    const subject = { type: (successor ?? { fullName }).fullName, position: (successor ?? { position }).position };
    const fate = { error: `there is no type ${fullName}` };
    const mayBeInAny = hasAny && kind === "message" && !origin && newer.find(fullName).length === 0;
    if (roots.removed.includes(id)) {
      if (kind === "enum" && !document)
        yield { rule: "type-name-gone", message: "The enum was removed. No message used it.", subject };
      else yield { rule: "type-removed", message: "The type was removed.", subject, direction, type: id, fate };
    } else if (mayBeInAny && (successor || registered.has(id))) {
      const message = `An Any may hold ${fullName}, and nothing has that name now.`;
      yield { rule: "type-renamed", message, subject: { ...subject, type: fullName }, direction, type: id, fate };
    } else if (mayBeInAny) {
      yield {
        rule: "type-name-gone",
        message: "It was renamed or removed, so an Any that holds it no longer resolves.",
        subject,
      };
    } else if (successor) {
      const message = `It is taken for ${fullName}, renamed, which is a guess. An Any that holds the old name no longer resolves.`;
      yield { rule: "rename-guessed", message, subject };
    }
  }
}

function* methods({ older, newer }: RevisionPair): Generator<Result> {
  const served = methodsOf(newer);
  for (const [name, { service, method }] of methodsOf(older)) {
    const partner = served.get(name)?.method;
    const { position } =
      partner ?? newer.schema.services.find(({ fullName }) => fullName === service.fullName) ?? method;
    const call = { subject: { type: service.fullName, field: name, position }, isCall: true } as const;
    if (!partner) {
      const fate = { error: `there is no method ${name}` };
      yield {
        ...call,
        rule: "method-removed",
        message: "The method was removed.",
        direction: "backward",
        type: method.input,
        fate,
      };
    } else if (styleOf(partner) !== styleOf(method)) {
      for (const [direction, writer, reader] of [
        ["backward", method, partner],
        ["forward", partner, method],
      ] as const) {
        const message = `The writer's method is ${styleOf(writer)}, and the reader's is ${styleOf(reader)}.`;
        const type = writer.clientStreaming === reader.clientStreaming ? writer.output : writer.input;
        yield {
          ...call,
          rule: "streaming-changed",
          message,
          direction,
          type,
          fate: { error: `${name} is ${styleOf(reader)}` },
        };
      }
    }
  }
}

function styleOf({ clientStreaming, serverStreaming }: Method): string {
  if (clientStreaming) return serverStreaming ? "bidirectional" : "client-streaming";
  return serverStreaming ? "server-streaming" : "unary";
}

function* operations({ older, newer }: RevisionPair): Generator<Result> {
  const { partners, writerOnly } = pairOperations(older, newer);
  for (const { name, address, position, bodies } of writerOnly) {
    const [{ type, format } = { type: "", format: undefined }] = bodies;
    const subject = { type: name, position };
    const fate = { error: `there is no operation ${address}` };
    yield {
      rule: "operation-removed",
      message: `${address} was removed.`,
      subject,
      direction: "backward",
      type,
      fate,
      isCall: true,
      ...(format && { format }),
    };
  }
  for (const [before, after] of partners) yield* bodies(before, after);
}

function* bodies(before: Operation, after: Operation): Generator<Result> {
  const subjectOf = ({ label }: Body): Subject => ({
    type: after.name,
    field: `${after.name} ${label}`,
    position: after.position,
  });
  const fault = (body: Body, message: string, error: string, direction: Direction = "backward"): Misdelivery => ({
    rule: "body-changed",
    message,
    subject: subjectOf(body),
    direction,
    type: body.type,
    format: body.format,
    fate: { error },
  });
  const isRequired = ({ bodies: all }: Operation): boolean =>
    all.some(({ required, flow }) => required && flow !== "sent");
  for (const body of before.bodies) {
    const partner = after.bodies.find(({ label }) => label === body.label);
    if (!partner && /\b([345](\d\d|XX)|default)\b/i.test(body.label)) {
      yield { rule: "error-body-removed", message: "It is no longer described.", subject: subjectOf(body) };
    } else if (!partner) {
      yield fault(body, "The body was removed.", `${after.address} has no ${body.label}`);
    } else if (partner.format !== body.format) {
      const message = `It was in ${body.format}, and is in ${partner.format}.`;
      yield { ...fault(body, message, ""), rule: "format-changed", fate: partner };
      yield { ...fault(partner, message, "", "forward"), rule: "format-changed", fate: body };
    }
  }
  for (const body of after.bodies.filter(({ label }) => !before.bodies.some((each) => each.label === label))) {
    if (!body.required || isRequired(before))
      yield { rule: "body-added", message: "It is new, and older peers do not know it.", subject: subjectOf(body) };
  }
  for (const [direction, writer, reader] of [
    ["backward", before, after],
    ["forward", after, before],
  ] as const) {
    const body = reader.bodies.find(({ required, flow }) => required && flow !== "sent");
    if (body && !isRequired(writer))
      yield {
        ...fault(
          body,
          "The writer may send no body, and the reader requires one.",
          `${reader.address} needs a body`,
          direction,
        ),
        type: "",
        isCall: true,
      };
  }
}

function* contracts(pair: RevisionPair): Generator<Result> {
  const { older, newer } = pair;
  const [before, after] = [versionsOf(older), versionsOf(newer)];
  for (const [direction, written, known] of [
    ["backward", before, after],
    ["forward", after, before],
  ] as const) {
    for (const version of written.values()) {
      if (!(direction === "backward" ? version.mayBeStored : version.isWritten)) continue;
      const { manifest, contract, type, format } = version;
      const partner = known.get(manifest);
      const { position } = newer.lookUp(after.get(manifest)?.type ?? type) ?? older.get(type);
      const about = { subject: { type: contract.name, field: manifest, position }, direction, type, format, manifest };
      const unknown = { error: `unknown manifest ${JSON.stringify(manifest)}` };
      if (partner && partner.format !== format) {
        yield {
          ...about,
          rule: "format-changed",
          message: `The writer has it in ${format}, and the reader expects ${partner.format}.`,
          fate: partner,
        };
      } else if (partner && hasMoved(older, newer, before.get(manifest) as Version, after.get(manifest) as Version)) {
        const [wrote, read] = [version, partner].map((each) => `version ${each.version} of ${each.contract.name}`) as [
          string,
          string,
        ];
        yield {
          ...about,
          rule: "manifest-moved",
          message: `The writer labels ${wrote} with it, and the reader takes it for ${read}.`,
          fate: { wrote, read },
        };
      } else if (!partner && direction === "backward") {
        const use = version.isWritten ? "wrote" : "read stored payloads of";
        const message = `${older.label} ${use} version ${version.version} as ${JSON.stringify(manifest)}, and ${newer.label} no longer reads it.`;
        yield { ...about, rule: "version-dropped", message, fate: unknown };
      } else if (!partner && isKnownTo(older, contract)) {
        yield { ...about, rule: "read-before-write", message: shipFirst(pair, contract, manifest), fate: unknown };
      } else if (!partner) {
        const message =
          'The contract is new and is written at once, so a live release that meets it, as after a rollback, throws. Release it with "write": false first.';
        yield { rule: "contract-added", message, subject: about.subject, direction };
      }
    }
  }
}

/** A contract may be renamed, joined to another, or renumbered in order. A manifest may also go to a contract that becomes its old one. */
function hasMoved(older: Revision, newer: Revision, before: Version, after: Version): boolean {
  const { name } = before.contract;
  if (name !== after.contract.name) {
    return newer.schema.contracts.some((each) => each.name === name) && !after.contract.becomes?.includes(name);
  }
  const earlier = versionsOf(older);
  return after.contract.versions.some((other) => {
    const was = earlier.get(other.manifest);
    return was?.contract === before.contract && was.version < before.version !== other.version < after.version;
  });
}

/** A revision from before a contract has no consumer of it. */
function isKnownTo(revision: Revision, { name, versions }: Contract): boolean {
  const known = versionsOf(revision);
  return (
    revision.schema.contracts.some((each) => each.name === name) || versions.some(({ manifest }) => known.has(manifest))
  );
}

function shipFirst({ older, newer, between }: RevisionPair, { name, write }: Contract, manifest: string): string {
  const problem = `${newer.label} writes version ${write} of ${name}, which ${older.label} cannot read.`;
  const first = between.find((revision) => versionsOf(revision).has(manifest));
  if (first)
    return `${problem} ${first.label} is the first release that reads it, and must replace ${older.label} first.`;
  const before = older.schema.contracts.find((each) => each.name === name)?.write;
  const still = typeof before !== "number" || before === write ? "what it wrote before" : `version ${before}`;
  return `${problem} A release that reads version ${write} and still writes ${still} must ship first.`;
}
