import { type Code, call, code, join, type Part } from "../code/index.js";
import { type Item, type MessageItem, readerOf, type ScalarItem } from "./item.js";
import type { FieldPlan, Shape } from "./planner.js";
import { reader, runtime, tagOf, value, wireTypes } from "./wire.js";

/** Where a reader keeps a field. */
export interface Target {
  get: Code;
  set(value: Code): Code;
  /** What a message that comes again is merged into. */
  earlier: Code;
  /** The list or map, made first if need be. */
  collection(empty: Code): Code;
  /** The variable that gathers the pieces of a message that is read at the end. */
  pieces?: Code | undefined;
  /** The property of `value`, if setting and merging need nothing but its name. */
  plainName?: string | undefined;
  /** What must be forgotten when the field comes: the pieces of another member of its oneof. */
  reset?: Code | undefined;
}

export function caseOf(tag: number, statement: Part): Code {
  return code`case ${tag}: ${statement}; break;`;
}

export function messageTag({ field, number }: FieldPlan): number {
  return tagOf(number, field.delimited ? wireTypes.group : wireTypes.delimited);
}

/** The cases of a reader's switch that take one field. */
export function fieldCases(plan: FieldPlan, target: Target): Code[] {
  const { shape, number, step } = plan;
  switch (shape.kind) {
    case "single":
      return [
        shape.item.kind === "scalar" ? scalarCase(plan, shape.item, target) : messageCase(plan, shape.item, target),
      ];
    case "list":
      return listCases(plan, shape.item, target);
    case "map":
      return [mapCase(plan, shape, target.collection(code`{}`))];
    case "raw": {
      const read = code`${runtime("readRawField")}(reader, ${step ?? code`undefined`}, ${target.earlier})`;
      return shape.wireTypes.map((wireType) => caseOf(tagOf(number, wireType), target.set(read)));
    }
  }
}

function guarded({ guard }: ScalarItem, { step }: FieldPlan, statement: Code): Code {
  return guard ? code`if (${call(runtime("isKnown"), reader, value, guard, step)}) ${statement}` : statement;
}

function scalarCase(plan: FieldPlan, item: ScalarItem, { set, reset }: Target): Code {
  const statement = set(item.read(plan.step));
  const both = reset && (item.guard ? code`{ ${statement}; ${reset}; }` : code`${statement}; ${reset}`);
  return caseOf(tagOf(plan.number, item.wireType), guarded(item, plan, both ?? statement));
}

function messageCase(plan: FieldPlan, item: MessageItem, { set, earlier, pieces, plainName }: Target): Code {
  const { field, step } = plan;
  if (pieces) return caseOf(messageTag(plan), code`${pieces} = ${call(runtime("locate"), reader, pieces, step)}`);
  if (plainName && !field.delimited) {
    return caseOf(messageTag(plan), call(runtime("readMessageInto"), reader, value, plainName, readerOf(item)));
  }
  const read = runtime(field.delimited ? "readGroup" : "readMessage");
  return caseOf(messageTag(plan), set(call(read, reader, readerOf(item), step ?? code`undefined`, earlier)));
}

function listCases(plan: FieldPlan, item: Item, target: Target): Code[] {
  const { field, number, step } = plan;
  const list = target.collection(code`[]`);
  const take = (helper: string, read: Code, ...rest: Part[]): Code =>
    call(runtime(helper), reader, list, read, ...rest);
  if (item.kind === "message") {
    const group = code`(reader) => ${runtime("readGroup")}(reader, ${readerOf(item)})`;
    const statement = field.delimited ? take("readItem", group, step) : take("readMessageItem", readerOf(item), step);
    return [caseOf(messageTag(plan), statement)];
  }
  const single = caseOf(tagOf(number, item.wireType), guarded(item, plan, take("readItem", readerOf(item), step)));
  if (item.wireType === wireTypes.delimited) return [single];
  const rest = item.guard
    ? [step ?? code`undefined`, code`() => ${call(runtime("isKnown"), reader, value, item.guard)}`]
    : [step];
  const packed = item.smallVarint
    ? target.set(take("readPackedVarints", readerOf(item), step))
    : take("readPacked", readerOf(item), ...rest);
  return [single, caseOf(tagOf(number, wireTypes.delimited), packed)];
}

function mapCase({ number, step }: FieldPlan, { item, key }: Shape & { kind: "map" }, map: Code): Code {
  const tag = tagOf(number, wireTypes.delimited);
  const head = join([reader, map, tagOf(1, (key.read as ScalarItem).wireType), readerOf(key.read)], ", ");
  if (item.kind === "message") return caseOf(tag, call(runtime("readMessageEntry"), head, readerOf(item), step));
  const valueTag = tagOf(2, item.wireType);
  const statement = call(runtime("readEntry"), head, valueTag, readerOf(item), step);
  const guard = item.guard && code`if (${call(runtime("isKnownEntry"), reader, value, valueTag, item.guard)}) `;
  return caseOf(tag, code`${guard}${statement}`);
}
