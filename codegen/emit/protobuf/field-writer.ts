import { builtIn, type Code, call, code, local, type Part } from "../code/index.js";
import { messageTag } from "./field-reader.js";
import { type Item, type MessageItem, type ScalarItem, writerOf } from "./item.js";
import { beforeWrite, isNullable, type Layer } from "./layers.js";
import type { FieldPlan, Shape } from "./planner.js";
import { runtime, tagOf, wireTypes, writer } from "./wire.js";

export function when(condition: Code, statements: Part): Code {
  const body = code`${statements}`;
  const isSimple = !body.text.includes("\n") && !body.text.startsWith("if ");
  return isSimple ? code`if (${condition}) ${body}` : code`if (${condition}) {\n${body}\n}`;
}

/** Writes an optional field in one call, if it is a plain message. */
export function writeIfSet(plan: FieldPlan, given: Code): Code | undefined {
  const { field, layers, shape, step } = plan;
  if (field.delimited || layers.length > 0 || shape.kind !== "single" || shape.item.kind !== "message")
    return undefined;
  return code`${call(runtime("writeMessageIfSet"), writer, messageTag(plan), given, writerOf(shape.item), step)};`;
}

/** Writes a field that is there. */
export function writeField(plan: FieldPlan, given: Code, isMessageSet = false, layers: Layer[] = plan.layers): Part {
  const [layer, ...inner] = layers;
  if (!layer) return writeCore(plan, given, isMessageSet);
  const writeInner = (wire: Code): Part => writeField(plan, wire, isMessageSet, inner);
  if (layer.kind === "nullable") {
    if (!plan.marksNull) return when(code`${given} !== null`, writeInner(given));
    return code`if (${given} !== null) {\n${writeInner(given)}\n} else ${runtime("writeNull")}(writer, ${plan.number});`;
  }
  return beforeWrite(layer, given, plan.step, (wire) => {
    // The converter runs once, however often its result is looked at.
    const variable = local(`wire${plan.number}_${inner.length}`, 0);
    return [code`const ${variable} = ${wire};`, writeInner(variable)];
  });
}

function writeCore(plan: FieldPlan, given: Code, isMessageSet: boolean): Part {
  const { shape, number, step } = plan;
  if (shape.kind === "raw") return shape.item.write(tagOf(number, shape.item.wireType), given, step);
  if (shape.kind === "single") {
    if (shape.item.kind === "scalar") return writeScalar(plan, shape.item, given);
    if (isMessageSet) return code`${call(runtime("writeSetItem"), writer, number, given, writerOf(shape.item), step)};`;
    return writeMessage(plan, shape.item, messageTag(plan), given);
  }
  const statement = shape.kind === "list" ? writeList(plan, shape.item, given) : writeMap(plan, shape, given);
  if (!plan.marksEmpty) return statement;
  const size = shape.kind === "list" ? code`${given}.length` : code`${builtIn("Object")}.keys(${given}).length`;
  return [statement, code`if (${size} === 0) ${runtime("writeEmpty")}(writer, ${number});`];
}

function writeScalar({ field, number, step, layers }: FieldPlan, item: ScalarItem, given: Code): Part {
  const tag = tagOf(number, item.wireType);
  const omitsZero = field.presence === "implicit" && !layers.some(isNullable);
  if (omitsZero && item.writerIfSet) return code`${call(item.writerIfSet, writer, tag, given, step)};`;
  const statement = item.write(tag, given, step);
  return omitsZero && item.isSet ? when(item.isSet(given), statement) : statement;
}

function writeMessage({ field, step }: FieldPlan, item: MessageItem, tag: number, given: Code): Code {
  const helper = runtime(field.delimited ? "writeGroup" : "writeMessage");
  return code`${call(helper, writer, tag, given, writerOf(item), step)};`;
}

/** A message's writer as a function that takes a tag, like a scalar's. */
function tagged(helper: string, item: MessageItem): Code {
  return code`(writer, tag, value) => ${runtime(helper)}(writer, tag, value, ${writerOf(item)})`;
}

function writeList(plan: FieldPlan, item: Item, given: Code): Code {
  const { field, number, step } = plan;
  const write = (helper: string, tag: number, writeItem = writerOf(item)): Code =>
    code`${call(runtime(helper), writer, tag, given, writeItem, step)};`;
  if (item.kind === "message") {
    const tag = messageTag(plan);
    return field.delimited ? write("writeList", tag, tagged("writeGroup", item)) : write("writeMessages", tag);
  }
  if (!field.packed || item.wireType === wireTypes.delimited) return write("writeList", tagOf(number, item.wireType));
  return write(item.smallVarint ? "writePackedVarints" : "writePacked", tagOf(number, wireTypes.delimited));
}

function writeMap({ number, step }: FieldPlan, { item, key }: Shape & { kind: "map" }, given: Code): Code {
  const keyTag = tagOf(1, (key.write as ScalarItem).wireType);
  const valueTag = tagOf(2, item.kind === "message" ? wireTypes.delimited : item.wireType);
  const writeValue = item.kind === "message" ? tagged("writeMessage", item) : writerOf(item);
  const tag = tagOf(number, wireTypes.delimited);
  return code`${call(runtime("writeMap"), writer, tag, given, keyTag, writerOf(key.write), valueTag, writeValue, step)};`;
}
