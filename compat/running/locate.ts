import {
  type Declaration,
  type Field,
  type Json,
  type Message,
  reference,
  type Type,
} from "../../codegen/model/index.js";
import type { Exchange } from "../matching/exchange.js";
import type { Revision } from "../matching/revision.js";
import { fieldSubject, fieldTopic, typeSubject } from "../matching/subjects.js";
import type { Subject } from "../report.js";
import type { Step } from "../rules/constraints/refusals.js";
import type { Tightening } from "../rules/constraints/search.js";
import { shapeOfValue } from "../values/parts.js";
import { itemType, type Shape } from "../values/shapes.js";

/** What a path in a JSON value is in the schema. */
export interface Located {
  subject: Subject;
  topic: string;
  /** The field, where that is not the subject. */
  field: Subject;
  shape: Shape | undefined;
}

/** Where one step of a path leads. */
interface Inside {
  type: Type | Shape | undefined;
  owner?: Message;
  member?: Field | undefined;
}

export function valueAt(whole: Json | undefined, path: Step[]): Json | undefined {
  return path.reduce<Json | undefined>(
    (value, step) =>
      typeof value === "object" && value && Object.hasOwn(value, step)
        ? (value as Record<Step, Json>)[step]
        : undefined,
    whole,
  );
}

/** The innermost field on a path, as the newer revision has it, or else the named type whose own rules changed. */
export function locate(
  { writer, reader, exchange }: { writer: Declaration; reader: Declaration; exchange: Exchange },
  path: Step[],
  tightening?: Tightening,
): Located {
  const [older, newer] = exchange.inOrder(exchange.writer, exchange.reader);
  const [before, after] = exchange.inOrder(writer, reader);
  let field: Subject = { type: after.fullName, position: after.position };
  let topic = after.id;
  let named: Declaration | undefined;
  let [type, earlier]: (Type | Shape | undefined)[] = [reference(after.id), reference(before.id)];
  const stepInto = (revision: Revision, whole: Type | Shape | undefined, depth: number): Inside => {
    const shape = whole && shapeOfValue(revision, whole, valueAt(tightening?.values[0], path.slice(0, depth)));
    const step = path[depth];
    if (shape?.kind === "list" || shape?.kind === "tuple") return { type: itemType(shape, Number(step)) };
    if (shape?.kind !== "message") return { type: shape?.kind === "map" ? shape.value : undefined };
    const member = shape.fields.find(({ jsonName }) => jsonName === step);
    return { owner: shape, member, type: member?.type ?? shape.extras?.[0]?.type };
  };
  const notice = (part: Type | Shape | undefined): void => {
    const core = part?.kind === "nullable" ? part.type : part;
    const declaration = core?.kind === "reference" ? newer.get(core.id) : undefined;
    if (
      declaration &&
      declaration.kind !== "message" &&
      older.lookUp(declaration.id) &&
      !older.shares(declaration.id, newer)
    )
      named = declaration;
  };
  for (const depth of path.keys()) {
    const [now, then]: [Inside, Inside] = [stepInto(newer, type, depth), stepInto(older, earlier, depth)];
    const member = now.member ?? then.member;
    if (now.owner && member) {
      field = fieldSubject(now.owner, member.name, now.member);
      topic =
        now.member || !then.owner
          ? fieldTopic(newer, now.owner, member.name)
          : fieldTopic(older, then.owner, member.name);
      named = undefined;
    }
    [type, earlier] = [now.type, then.type];
    if (tightening?.keyword !== "required") notice(type);
  }
  const shape = earlier && older.core(earlier);
  return named
    ? { subject: typeSubject(newer, named), topic: named.id, field, shape }
    : { subject: field, topic, field, shape };
}
