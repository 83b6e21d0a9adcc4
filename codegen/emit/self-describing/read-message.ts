import { type Field, isPrimitive, type Type } from "../../model/index.js";
import { type Code, call, code, literal, type Part, runtime, userExport } from "../code/index.js";
import { buildResult, result, type Slot, slotNamed } from "../codec/index.js";
import { declaredType, fillDefaults, type Property, propertiesOf, zeroValue } from "../values/index.js";
import { isConstant, type MessagePlan } from "./plan.js";
import type { Scope } from "./scope.js";

/** The body of a reader: fields go into variables, and those into one object literal. */
export function readMessage(plan: MessagePlan, type: Code): Part {
  const { scope, message, keeps, passedOver = [] } = plan;
  const { reading } = scope.dialect;
  const slots = propertiesOf(message).map((property, index) => slotOf(plan, property, index));
  const byName = new Map(slots.map((slot) => [slot.name, slot]));
  const cases = [...message.fields, ...passedOver].map((field, index) => {
    const slot = byName.get(field.oneof ?? field.property);
    const statements = index < message.fields.length ? readField(plan, field, slot as Slot) : passField(scope, slot);
    return code`case ${reading.label(field, index)}: ${statements} break;`;
  });
  return [
    slots.map(({ declaration }) => declaration),
    message.extras && code`const extras = {};`,
    reading.loop(plan, cases),
    buildResult(scope.unit, message, slots, type),
    message.extras && code`${scope.dialect.runtime("closeExtras")}(result);`,
    fillDefaults(scope.catalog, message, result),
    keeps && code`if (unknown) ${reading.keepUnknown(plan)}`,
    code`return result;`,
  ];
}

function readField(plan: MessagePlan, field: Field, { variable, declaration }: Slot): Code {
  const store = (value: Code): Code => {
    if (field.oneof !== undefined) return code`${variable} = { case: ${field.property}, value: ${value} };`;
    return declaration ? code`${variable} = ${value};` : code`${value};`;
  };
  return plan.scope.dialect.reading.field(plan, field, { variable, store });
}

/** `oneof` is the slot of the field's oneof, if another member of it is read. */
function passField(scope: Scope, oneof: Slot | undefined): Code {
  const { dialect } = scope;
  const pass = code`${dialect.values.passOver(scope)}(reader);`;
  const effect = oneof && dialect.reading.passMember(oneof.variable);
  return effect ? code`${effect} ${pass}` : pass;
}

function slotOf(plan: MessagePlan, property: Property, index: number): Slot {
  const name = (property.oneof ?? property.field).property;
  const slot = slotNamed(name, index);
  const { variable } = slot;
  if (!property.oneof) return { ...slot, ...fieldVariable(plan, property.field, variable) };
  return { ...slot, declaration: code`let ${variable}: ${declaredType(plan.message)}[${name}];` };
}

function fieldVariable(
  { scope, message, tag }: MessagePlan,
  field: Field,
  variable: Code,
): Pick<Slot, "declaration" | "value"> {
  const { catalog, unit, dialect } = scope;
  const { type, presence, property: name } = field;
  const isKnown = field === tag || (isConstant(field) && dialect.wire.label(message, field) === undefined);
  if (isKnown && type.kind === "literal") return { value: literal(type.value) };
  if (presence === "implicit" && hasPlainZero(scope, type)) {
    const annotation = type.kind !== "scalar" && code`: ${unit.typeOf(type)}`;
    const declaration = code`let ${variable}${annotation} = ${zeroValue(catalog, type)};`;
    return { declaration, value: variable };
  }
  const declaration = code`let ${variable}: ${unit.typeOf(type)}${type.kind !== "any" && code` | undefined`};`;
  if (presence === "optional") return { declaration };
  const absent = (presence === "implicit" && absentValue(scope, type, name)) || call(runtime.support("missing"), name);
  const mayBeNull = catalog.resolve(type).kind === "converted" || catalog.holdsNull(type);
  const value = mayBeNull ? code`${variable} === undefined ? ${absent} : ${variable}` : code`${variable} ?? ${absent}`;
  return { declaration, value };
}

/** Whether the zero value costs nothing to make, so that the variable can start with it. */
function hasPlainZero({ catalog }: Scope, type: Type): boolean {
  if (type.kind === "scalar") return isPrimitive(type);
  return type.kind === "nullable" || type.kind === "any" || catalog.declarationOf(type)?.kind === "enum";
}

function absentValue(scope: Scope, type: Type, name: string): Code | undefined {
  if (type.kind === "raw") {
    return scope.dialect.values.absentRaw(scope, type.wire, () => absentValue(scope, type.wire, name));
  }
  if (type.kind !== "converted") return zeroValue(scope.catalog, type);
  const wire = absentValue(scope, type.wire, name);
  return wire && call(runtime.support("fromWire"), userExport(type.converter), wire, name);
}
