import type { Declaration } from "../../codegen/model/index.js";
import type { FieldPair } from "../matching/exchange.js";
import type { Direction, Subject } from "../report.js";
import { nowhere } from "./recast.js";
import type { Revision } from "./revision.js";

/** The innermost of `fields` that stands in a file, as the newer revision has it. Without one it is the root. */
export function subjectOf(fields: FieldPair[], direction: Direction, root: Declaration): Subject {
  for (const { writer, reader, writerField, readerField } of fields) {
    const [owner, field] = direction === "backward" ? [reader, readerField] : [writer, writerField];
    if (owner.position === nowhere) continue;
    const name = (field ?? writerField ?? readerField)?.name;
    return { type: owner.fullName, field: `${owner.fullName}.${name}`, position: (field ?? owner).position };
  }
  return { type: root.fullName, position: root.position };
}

/** Its full name, unless another JSON Schema has that title too. */
export function rootName(revision: Revision, id: string): string {
  const { fullName } = revision.get(id);
  return fullName === id || revision.find(fullName).length === 1 ? fullName : id;
}
