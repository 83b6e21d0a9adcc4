import type { Declaration } from "../../codegen/model/index.js";
import type { FieldPair } from "../meaning/differences.js";
import { nowhere } from "../meaning/recast.js";
import type { Side } from "../meaning/side.js";
import type { Direction, Subject } from "../report.js";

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
export function rootName(side: Side, id: string): string {
  const { fullName } = side.get(id);
  return fullName === id || side.find(fullName).length === 1 ? fullName : id;
}
