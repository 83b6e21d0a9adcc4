import { type Layer, tagOf, wireTypes } from "../../wire/index.js";
import { builtIn, type Code, call, code, local } from "../code/index.js";
import { type Action, arrow, statementsOf, under, when, withinField } from "./action.js";
import { beforeWrite } from "./conversions.js";
import { type Item, type MessageItem, type ScalarItem, writerOf } from "./item.js";
import { type FieldPlan, messageTag, type Shape } from "./planner.js";
import { runtime, support, value, variant, writer } from "./wire.js";

/** Writes an optional field in one call, if it is a plain message and size counts. */
export function writeIfSet(plan: FieldPlan, given: Code): Code | undefined {
  const { framing, layers, shape, step, favoursSpeed } = plan;
  if (favoursSpeed || framing !== "plain" || layers.length > 0) return undefined;
  if (shape.kind !== "single" || shape.item.kind !== "message") return undefined;
  return call(runtime("writeMessageIfSet"), writer, messageTag(plan), given, writerOf(shape.item), step);
}

/** Writes a field that is there. */
export function writeField(plan: FieldPlan, given: Code, layers: Layer[] = plan.layers): Action {
  const [layer, ...inner] = layers;
  if (!layer) return writeCore(plan, given);
  const writeInner = (wire: Code): Action => writeField(plan, wire, inner);
  if (layer.kind === "nullable") {
    if (!plan.marksNull) return when(code`${given} !== null`, writeInner(given));
    const mark = call(runtime("writeNull"), writer, plan.number);
    return [when(code`${given} === null`, mark), under(code`else`, writeInner(given))];
  }
  return beforeWrite(layer, given, plan.step, (wire) => {
    // The converter runs once, however often its result is looked at.
    const variable = local(`wire_${plan.number}_${inner.length}`, 0);
    return [code`const ${variable} = ${wire};`, statementsOf(writeInner(variable))];
  });
}

function writeCore(plan: FieldPlan, given: Code): Action {
  const { shape, number, step } = plan;
  if (shape.kind === "raw") return shape.item.write(tagOf(number, shape.item.wireType), given, step);
  if (shape.kind === "single") {
    return shape.item.kind === "scalar" ? writeScalar(plan, shape.item, given) : writeMessage(plan, shape.item, given);
  }
  const action = shape.kind === "list" ? writeList(plan, shape.item, given) : writeMap(plan, shape, given);
  if (!plan.marksEmpty) return action;
  const size = shape.kind === "list" ? code`${given}.length` : code`${builtIn("Object")}.keys(${given}).length`;
  return [statementsOf(action), when(code`${size} === 0`, call(runtime("writeEmpty"), writer, number))];
}

function writeScalar({ number, step, omitsZero }: FieldPlan, item: ScalarItem, given: Code): Action {
  const tag = tagOf(number, item.wireType);
  if (omitsZero && item.writerIfSet) return call(item.writerIfSet, writer, tag, given, step);
  const action = item.write(tag, given, step);
  return omitsZero && item.isSet ? when(item.isSet(given), action) : action;
}

function writeMessage(plan: FieldPlan, item: MessageItem, given: Code): Action {
  const { framing, number, step, favoursSpeed } = plan;
  if (framing === "set-item") return call(runtime("writeSetItem"), writer, number, given, writerOf(item), step);
  if (favoursSpeed && framing === "plain") return withinField(opened(plan, item, given), step);
  const helper = runtime(framing === "group" ? "writeGroup" : "writeMessage");
  return call(helper, writer, messageTag(plan), given, writerOf(item), step);
}

/** Writes a message between its tag and its length. */
function opened(plan: FieldPlan, item: MessageItem, given: Code): Action {
  return [
    code`const start = ${call(runtime("openMessage"), writer, messageTag(plan))};`,
    statementsOf(item.write(given)),
    code`${runtime("closeMessage")}(writer, start);`,
  ];
}

/** A loop of the field's own, in which the engine sees what writes an item. */
function forEachItem({ step }: FieldPlan, list: Code, write: (item: Code) => Action): Action {
  const head = code`for (let index = 0; index < ${list}.length; index++)`;
  return under(head, withinField(write(code`${list}[index]!`), step, code`index`));
}

/** A message's writer as a function that takes a tag, like a scalar's. */
function tagged(helper: Code, item: MessageItem): Code {
  return arrow(code`writer, tag, value`, call(helper, writer, code`tag`, value, writerOf(item)));
}

function isPacked({ field }: FieldPlan, { wireType }: ScalarItem): boolean {
  return Boolean(field.packed) && wireType !== wireTypes.delimited;
}

/** Whether the field is a list that generated code goes through itself. */
export function hasOwnLoop(plan: FieldPlan): boolean {
  const { shape, framing, favoursSpeed } = plan;
  if (!favoursSpeed || shape.kind !== "list" || framing === "group") return false;
  return shape.item.kind === "message" || !isPacked(plan, shape.item) || !shape.item.run?.writer;
}

function ownLoop(plan: FieldPlan, item: Item, list: Code): Action {
  if (item.kind === "message") return forEachItem(plan, list, (one) => opened(plan, item, one));
  const each = (tag: number): Action => forEachItem(plan, list, (one) => item.write(tag, one, undefined));
  if (!isPacked(plan, item)) return each(tagOf(plan.number, item.wireType));
  return when(code`${list}.length > 0`, [
    code`const start = ${runtime("openRun")}(writer, ${tagOf(plan.number, wireTypes.delimited)});`,
    each(0),
    code`${runtime("closeRun")}(writer, start);`,
  ]);
}

function writeList(plan: FieldPlan, item: Item, given: Code): Action {
  const { number, step, framing } = plan;
  if (hasOwnLoop(plan)) return [code`${call(support("checkArray"), given, step)};`, ownLoop(plan, item, given)];
  const write = (helper: Code, tag: number, writeItem = writerOf(item)): Code =>
    call(helper, writer, tag, given, writeItem, step);
  if (item.kind === "message") {
    const tag = messageTag(plan);
    if (framing === "group") return write(runtime("writeList"), tag, tagged(runtime("writeGroup"), item));
    return write(runtime("writeMessages"), tag);
  }
  if (!isPacked(plan, item)) return write(runtime("writeList"), tagOf(number, item.wireType));
  return write(item.run?.writer ?? runtime("writePacked"), tagOf(number, wireTypes.delimited));
}

function writeMap(
  { number, step, favoursSpeed }: FieldPlan,
  { item, key }: Shape & { kind: "map" },
  given: Code,
): Code {
  const keyTag = tagOf(1, key.write.wireType);
  const valueTag = tagOf(2, item.kind === "message" ? wireTypes.delimited : item.wireType);
  const writeValue = item.kind === "message" ? tagged(variant("writeMessage", favoursSpeed), item) : writerOf(item);
  const tag = tagOf(number, wireTypes.delimited);
  return call(
    variant("writeMap", favoursSpeed),
    writer,
    tag,
    given,
    keyTag,
    writerOf(key.write),
    valueTag,
    writeValue,
    ...(favoursSpeed && key.isVarint ? [step ?? code`undefined`, code`true`] : [step]),
  );
}
