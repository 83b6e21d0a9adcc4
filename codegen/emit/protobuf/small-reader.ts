import { type Message, valueKind } from "../../model/index.js";
import { type Code, call, code, join, runtime as runtimes } from "../code/index.js";
import { buildResult, result, type Slot, slotNamed, type Unit } from "../codec/index.js";
import { declaredType, fillDefaults, isInherited, propertiesOf } from "../values/index.js";
import { fieldCases, fieldLoop, pushesItems, type Target } from "./field-reader.js";
import type { ReaderParts } from "./message-reader.js";
import type { FieldPlan } from "./planner.js";
import { runtime, support } from "./wire.js";

// For speed, a small message is read into variables, and its object is made once, in its final size.

/** More variables than this cost an engine more to carry through the loop than they save. */
const mostProperties = 8;

/** Whether nothing is left to do for a field once it is read, and it gives no unknown data. */
function isPlain({ field, number, layers, framing, shape: { kind, item } }: FieldPlan): boolean {
  if (number === undefined || layers.length > 0 || framing === "set-item" || kind === "raw") return false;
  if (isInherited(field.oneof ?? field.property)) return false;
  return item.kind === "scalar" ? !item.guard : kind !== "single" || item.merges;
}

export function isSmall(unit: Unit, message: Message, plans: FieldPlan[]): boolean {
  if (!unit.favoursSpeed || unit.passedOver(message) || message.readonly || message.extras) return false;
  const { length } = propertiesOf(message);
  return length > 0 && length <= mostProperties && plans.every((plan) => isPlain(plan) && !plan.marksEmpty);
}

export function smallReader(unit: Unit, message: Message, plans: FieldPlan[], merges: boolean): ReaderParts {
  const type = declaredType(message);
  const slots = new Map<string, Slot>();
  const cases = plans.flatMap((plan) => {
    const name = plan.field.oneof ?? plan.field.property;
    const slot = slots.get(name) ?? slotOf(unit, plan, slotNamed(name, slots.size), type);
    slots.set(name, slot);
    return fieldCases(plan, targetOf(plan, slot.variable));
  });
  const all = [...slots.values()];
  const entries = [...all.map(({ entry }) => entry), code`$unknown: unknown`];
  const body = [
    all.map(({ declaration }) => declaration),
    code`let unknown: ${runtimes.public.type("UnknownData")} | undefined;`,
    merges && code`if (earlier) ({ ${join(entries, ", ")} } = earlier);`,
    fieldLoop(unit, cases, code`unknown = ${runtime("keepUnknown")}(reader, unknown)`),
    buildResult(unit, message, all, type),
    fillDefaults(unit.catalog, message, result),
    code`if (unknown) result.$unknown = unknown;`,
    code`return result;`,
  ];
  return { earlier: code`earlier?: ${type}`, body };
}

function slotOf(unit: Unit, plan: FieldPlan, slot: Slot, owner: Code): Slot {
  const { field, core, initial, step } = plan;
  const { variable, name } = slot;
  if (field.oneof !== undefined) return { ...slot, declaration: code`let ${variable}: ${owner}[${name}];` };
  const type = unit.typeOf(core);
  const isLazy = pushesItems(plan) || (core.kind === "scalar" && valueKind(core) === "bytes");
  if (initial && !isLazy)
    return { ...slot, declaration: code`let ${variable}: ${type} = ${initial};`, value: variable };
  const declaration = code`let ${variable}: ${type} | undefined;`;
  if (field.presence === "optional") return { ...slot, declaration };
  return { ...slot, declaration, value: code`${variable} ?? ${initial ?? call(support("missing"), step)}` };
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
