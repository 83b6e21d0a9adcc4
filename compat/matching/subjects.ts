import { type Declaration, type Field, type Message, referencesIn } from "../../codegen/model/index.js";
import type { FieldPair } from "../matching/exchange.js";
import type { Direction, Subject } from "../report.js";
import { nowhere } from "./recast.js";
import type { Revision } from "./revision.js";

/** The innermost of `fields` that stands in a file, as the newer revision has it. Without one it is the root. */
export function subjectOf(fields: FieldPair[], direction: Direction, root: Declaration): Subject {
  for (const { writer, reader, writerField, readerField } of fields) {
    const [owner, field] = direction === "backward" ? [reader, readerField] : [writer, writerField];
    if (owner.position === nowhere) continue;
    return fieldSubject(owner, (field ?? writerField ?? readerField)?.name ?? "", field);
  }
  return { type: root.fullName, position: root.position };
}

/** Without `field`, the owner no longer has it. */
export function fieldSubject(owner: Message, name: string, field?: Field): Subject {
  return { type: owner.fullName, field: `${owner.fullName}.${name}`, position: (field ?? owner).position };
}

/** For a change in a type: the type, however many fields use it, or its field if it has only one. */
export function typeSubject(revision: Revision, { id, fullName, position }: Declaration): Subject {
  const [only, ...others] = revision.referrers(id).map((referrer) => revision.get(referrer));
  const isUse = ({ type }: Field): boolean => referencesIn([type]).includes(id);
  const [field, ...more] = only?.kind === "message" && others.length === 0 ? only.fields.filter(isUse) : [];
  return field && more.length === 0 ? fieldSubject(only as Message, field.name, field) : { type: fullName, position };
}

/** Equal for a field and its copies in the messages that a JSON Schema combines from one object. */
export function fieldTopic(revision: Revision, owner: Message, name: string): string {
  return `${revision.origins.homeOf(owner, name) ?? owner.id} ${name}`;
}

/** Its full name, unless another JSON Schema has that title too. */
export function rootName(revision: Revision, id: string): string {
  const { fullName } = revision.get(id);
  return fullName === id || revision.find(fullName).length === 1 ? fullName : id;
}
