import type { Message } from "../../model/index.js";
import { builtIn, type Code, call, code } from "../code/index.js";
import { buildResult, objectOf, result, type Slot, slotNamed, smallMessage, type Unit } from "../codec/index.js";
import { declaredType, fillDefaults, isInherited, propertiesOf } from "../values/index.js";
import { fieldCases, fieldLoop, pushesItems, type Target } from "./field-reader.js";
import type { ReaderParts } from "./message-reader.js";
import { type FieldPlan, isLazyBytes } from "./planner.js";
import { runtime, support } from "./wire.js";

// For speed, a small message is read into variables, and its object is made once, in its final size.

/** Whether nothing is left to do for a field once it is read, and it gives no unknown data. */
function isPlain({ field, number, layers, framing, initial, shape: { kind, item } }: FieldPlan): boolean {
  if (number === undefined || layers.length > 0 || framing === "set-item" || kind === "raw") return false;
  if ((kind !== "single" && !initial) || isInherited(field.oneof ?? field.property)) return false;
  return item.kind === "scalar" ? !item.guard : kind !== "single" || item.merges;
}

export function isSmall(unit: Unit, message: Message, plans: FieldPlan[]): boolean {
  if (!unit.favoursSpeed || unit.passedOver(message) || message.readonly || message.extras) return false;
  const growing = plans.filter((plan) => plan.field.presence === "optional" || pushesItems(plan));
  const { length } = propertiesOf(message);
  // Each variable costs an engine a little. It pays where one property in four would have an object or a list grow.
  return length > 0 && length <= Math.min(smallMessage, growing.length * 4) && plans.every(isPlain);
}

export function smallReader(unit: Unit, message: Message, plans: FieldPlan[], merges: boolean): ReaderParts {
  const type = declaredType(message);
  const slots = new Map<string, Slot>();
  const cases = plans.flatMap((plan) => {
    const name = plan.field.oneof ?? plan.field.property;
    const slot = slots.get(name) ?? slotOf(plan, slotNamed(name, slots.size));
    slots.set(name, slot);
    return fieldCases(plan, targetOf(plan, slot.variable));
  });
  const bindings = [...[...slots.values()].map(({ declaration }) => declaration), code`$unknown`];
  const start = code`${builtIn("Partial")}<${type}> = ${runtime("noFields")}`;
  const body = [
    merges ? code`let ${objectOf(bindings)} = earlier;` : code`let ${objectOf(bindings)}: ${start};`,
    fieldLoop(unit, cases, code`$unknown = ${runtime("keepUnknown")}(reader, $unknown)`),
    buildResult(unit, message, [...slots.values()], type),
    fillDefaults(unit.catalog, message, result),
    code`if ($unknown) result.$unknown = $unknown;`,
    code`return result;`,
  ];
  return { earlier: code`earlier: ${start}`, body };
}

/** Its `declaration` is an entry of the pattern that declares all variables. */
function slotOf(plan: FieldPlan, slot: Slot): Slot {
  const { field, initial, step } = plan;
  const { variable, entry } = slot;
  if (field.oneof !== undefined || field.presence === "optional") return { ...slot, declaration: entry };
  const isLazy = pushesItems(plan) || isLazyBytes(plan);
  if (initial && !isLazy) return { ...slot, declaration: code`${entry} = ${initial}`, value: variable };
  return { ...slot, declaration: entry, value: code`${variable} ?? ${initial ?? call(support("missing"), step)}` };
}

function targetOf({ field }: FieldPlan, get: Code): Target {
  const place = { get, collection: () => get, keeper: code`undefined`, isVariable: true };
  if (field.oneof === undefined) return { ...place, earlier: get, set: (read) => code`${get} = ${read}` };
  return {
    ...place,
    isVariable: false,
    earlier: call(runtime("caseValue"), get, field.property),
    set: (read) => code`${get} = { case: ${field.property}, value: ${read} }`,
  };
}
