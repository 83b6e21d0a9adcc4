import { type Declaration, type Field, referencesOf, type Type } from "../../codegen/model/index.js";
import { Revision } from "../matching/revision.js";
import type { Analysis, Suspicion } from "../rules/site.js";
import type { Shape } from "../values/shapes.js";
import { Trial } from "./trial.js";

/** No schema can declare this. */
const isolatedId = "#isolated";

/** A trial where nothing gets in the way of one suspicion: its own message is the root, and the others' fields are gone. */
export function isolate(trial: Trial, analysis: Analysis, suspicion: Suspicion, all: Suspicion[]): Trial {
  const fieldsOf = ({ fields }: Suspicion): (Field | undefined)[] =>
    fields.flatMap(({ writerField, readerField }) => [writerField, readerField]);
  const removed = new Set(all.flatMap(fieldsOf));
  for (const field of fieldsOf(suspicion)) removed.delete(field);

  const narrowed = (revision: Revision, type: Type | Shape, rootId: string): [Revision, string] => {
    const root = type.kind === "message" ? [{ ...type, id: isolatedId }] : [];
    const kept = revision.reachable(root[0] ? referencesOf(root[0]) : [rootId]);
    const declarations = [...[...kept].map((id) => revision.get(id)), ...root].map((declaration) =>
      withoutFields(declaration, (field) => removed.has(field)),
    );
    return [
      new Revision(revision.label, { declarations, services: [], contracts: [], documents: [], views: [] }),
      root.length > 0 ? isolatedId : rootId,
    ];
  };
  const [writer, writerId] = narrowed(trial.exchange.writer, analysis.writer, trial.writer);
  const [reader, readerId] = narrowed(trial.exchange.reader, analysis.reader, trial.reader);
  return new Trial(trial.codecs, trial.exchange.with(writer, reader), writerId, readerId);
}

export function withoutFields(declaration: Declaration, isRemoved: (field: Field) => boolean): Declaration {
  if (declaration.kind !== "message" || !declaration.fields.some(isRemoved)) return declaration;
  const fields = declaration.fields.filter((field) => !isRemoved(field));
  const oneofs = declaration.oneofs.filter(({ property }) => fields.some(({ oneof }) => oneof === property));
  return { ...declaration, fields, oneofs };
}
