import { tagOf, wireTypes } from "../../wire/index.js";
import { type Code, call, code, type Part } from "../code/index.js";
import type { Unit } from "../codec/index.js";
import { type Action, arrow, caseOf, when, withinField } from "./action.js";
import { type Item, type MessageItem, readerOf, type ScalarItem } from "./item.js";
import { type FieldPlan, messageTag, type Shape } from "./planner.js";
import { reader, runtime, value, variant } from "./wire.js";

/** Where a reader keeps a field. */
export interface Target {
  get: Code;
  set(value: Code): Code;
  /** What a message that comes again is merged into. */
  earlier: Code;
  /** The list or map, made first if need be. */
  collection(empty: Code): Code;
  /** The message that keeps the values which a closed enum lacks. */
  keeper: Code;
  /** The variable that gathers the pieces of a message that is read at the end. */
  pieces?: Code | undefined;
  /** The property of `value`, if setting and merging need nothing but its name. */
  plainName?: string | undefined;
  /** Whether it is a variable of the field's own type. */
  isVariable?: boolean;
  /** What must be forgotten when the field comes: the pieces of another member of its oneof. */
  reset?: Code | undefined;
}

/** Takes each field of a message to its case, or else does `otherwise`. */
export function fieldLoop(unit: Unit, cases: Code[], otherwise: Code): Code {
  const step =
    cases.length === 0 ? code`${otherwise};` : code`switch (reader.tag) {\n${cases}\ndefault: ${otherwise};\n}`;
  if (!unit.favoursSpeed) return code`while (${runtime("nextField")}(reader)) {\n${step}\n}`;
  return code`const { bytes } = reader;
    while (reader.position < reader.end || reader.nextPiece?.()) {
      reader.tag = bytes[reader.position++] as number;
      if (reader.tag > 127) ${runtime("finishTag")}(reader);
      ${step}
    }`;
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
      return [mapCase(plan, shape, target)];
    case "raw": {
      const read = call(runtime("readRawField"), reader, step ?? code`undefined`, target.earlier);
      return shape.wireTypes.map((wireType) => caseOf(tagOf(number, wireType), andReset(target.set(read), target)));
    }
  }
}

const andReset = (action: Code, { reset }: Target): Action => (reset ? [code`${action};`, code`${reset};`] : action);

function guarded({ guard }: ScalarItem, { step, favoursSpeed }: FieldPlan, { keeper }: Target, action: Action): Action {
  return guard ? when(call(variant("isKnown", favoursSpeed), reader, keeper, guard, step), action) : action;
}

function scalarCase(plan: FieldPlan, item: ScalarItem, target: Target): Code {
  const action = andReset(target.set(item.read(plan.step)), target);
  return caseOf(tagOf(plan.number, item.wireType), guarded(item, plan, target, action));
}

function messageCase(
  plan: FieldPlan,
  item: MessageItem,
  { set, earlier, pieces, plainName, isVariable }: Target,
): Code {
  const { framing, step, favoursSpeed } = plan;
  const tag = messageTag(plan);
  if (pieces) return caseOf(tag, code`${pieces} = ${call(runtime("locate"), reader, pieces, step)}`);
  if (plainName && framing === "plain" && !favoursSpeed) {
    return caseOf(tag, call(runtime("readMessageInto"), reader, value, plainName, readerOf(item)));
  }
  if (favoursSpeed && framing === "plain") {
    const draft = (plainName || isVariable) && !item.isReadonly ? earlier : code`${earlier} as never`;
    return caseOf(tag, withinField(set(entered(call(readerOf(item), reader, draft))), step));
  }
  const read = runtime(framing === "group" ? "readGroup" : "readMessage");
  return caseOf(tag, set(call(read, reader, readerOf(item), step ?? code`undefined`, earlier)));
}

/** `read` inside the message that comes next. */
const entered = (read: Code): Code => call(runtime("leave"), reader, call(runtime("enter"), reader), read);

/** Whether the field's own code adds the items, where the engine sees what reads them. */
export function pushesItems({ shape: { kind, item }, framing, favoursSpeed }: FieldPlan): boolean {
  if (kind !== "list" || !favoursSpeed) return false;
  if (item.kind === "message") return framing !== "group";
  return item.wireType === wireTypes.delimited && !item.guard && !item.run?.reader;
}

/** A variable's list is made with its first item, since an empty one would grow to hold 17. */
function pushed({ step }: FieldPlan, item: Item, { get, isVariable }: Target): Action {
  const read = item.kind === "message" ? entered(item.read) : item.read(undefined);
  const count = item.kind === "scalar" && code`${runtime("countValues")}(reader);`;
  if (!isVariable) return withinField([count, code`${get}.push(${read});`], step, code`${get}.length`);
  const add = code`const item = ${read};
    if (${get}) ${get}.push(item);
    else ${get} = [item];`;
  return withinField([count, add], step, code`${get}?.length ?? 0`);
}

const sizes: Record<number, number> = { [wireTypes.fixed32]: 4, [wireTypes.fixed64]: 8 };

function listCases(plan: FieldPlan, item: Item, target: Target): Code[] {
  const { framing, number, step, favoursSpeed } = plan;
  const list = target.collection(code`[]`);
  const pushes = pushesItems(plan) && (target.isVariable || (target.plainName && plan.initial));
  const take = (helper: Code, read: Code, ...rest: Part[]): Code => call(helper, reader, list, read, ...rest);
  if (item.kind === "message") {
    const tag = messageTag(plan);
    if (framing === "group") return [caseOf(tag, take(runtime("readGroupItem"), readerOf(item), step))];
    if (pushes) return [caseOf(tag, pushed(plan, item, target))];
    return [caseOf(tag, take(runtime("readMessageItem"), readerOf(item), step))];
  }
  const tag = tagOf(number, item.wireType);
  const single = caseOf(tag, guarded(item, plan, target, take(runtime("readItem"), readerOf(item), step)));
  if (item.wireType === wireTypes.delimited) {
    if (!favoursSpeed || item.guard) return [single];
    if (item.run?.reader) return [caseOf(tag, target.set(take(item.run.reader, readerOf(item), step)))];
    return [pushes ? caseOf(tag, pushed(plan, item, target)) : single];
  }
  const runReader = item.run?.reader ?? (favoursSpeed && !item.guard && runtime("readPackedList"));
  const size = !item.run?.reader && (sizes[item.wireType] ?? 0);
  const isKnown = item.guard && arrow(code``, call(runtime("isKnown"), reader, target.keeper, item.guard));
  const packed = runReader
    ? target.set(take(runReader, readerOf(item), size, step))
    : take(runtime("readPacked"), readerOf(item), ...trailing(plan, isKnown));
  return [single, caseOf(tagOf(number, wireTypes.delimited), packed)];
}

/** The field's name, and one more argument that may be left out. */
function trailing({ step }: FieldPlan, last: Code | undefined): Part[] {
  return last ? [step ?? code`undefined`, last] : [step];
}

function mapCase(plan: FieldPlan, { item, key }: Shape & { kind: "map" }, { collection, keeper }: Target): Code {
  const isMessage = item.kind === "message";
  const valueTag = tagOf(2, isMessage ? wireTypes.delimited : item.wireType);
  const guard = isMessage ? undefined : item.guard;
  const isKnown = guard && arrow(code``, call(runtime("isKnownEntry"), reader, keeper, valueTag, guard));
  const keyParts = [tagOf(1, key.read.wireType), readerOf(key.read)];
  const action = isMessage
    ? call(
        variant("readMessageMap", plan.favoursSpeed),
        reader,
        collection(code`{}`),
        ...keyParts,
        readerOf(item),
        plan.step,
      )
    : call(
        variant("readMap", plan.favoursSpeed && !isKnown),
        reader,
        collection(code`{}`),
        ...keyParts,
        valueTag,
        readerOf(item),
        ...trailing(plan, isKnown),
      );
  return caseOf(tagOf(plan.number, wireTypes.delimited), action);
}
