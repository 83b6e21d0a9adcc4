import { type Catalog, type Enum, type Field, isStringEnum, type Type, valueKind } from "../../model/index.js";
import { type Code, call, code, importedType, literal, local, propertyKey, userExport } from "../code/index.js";
import {
  declaredType,
  fillDefaults,
  isInherited,
  keepsUnknown,
  type Property,
  propertiesOf,
  publicType,
  setProperty,
  support,
  zeroValue,
} from "../values/index.js";
import { memberTest } from "./enums.js";
import { isConstant, keyOf, type MessagePlan } from "./message-plan.js";
import { readFunction, readValue } from "./read-value.js";
import { runtime } from "./unit.js";

/** How one property of the value gets from the payload into the result. */
interface Slot {
  name: string;
  variable: Code;
  declaration?: Code;
  cases: Code[];
  /** Its value in the result's literal. Without one, it is added if it was read. */
  value?: Code;
}

/** The body of a reader: fields go into variables, and those into one object literal. */
export function readMessage(plan: MessagePlan, type: Code): Code {
  const { message, table } = plan;
  const slots = propertiesOf(message).map((property, index) => slotOf(plan, property, index));
  return code`${slots.map(({ declaration }) => declaration)}
    ${keepsUnknown(message) && code`let unknown: ${publicType("UnknownData")} | undefined;`}
    ${plan.extras.length > 0 && code`const extras = {};`}
    const positional = ${runtime("isArray")}(reader);
    const count = ${runtime("openMessage")}(reader, ${table}, positional);
    for (let index = 0; index < count; index++) {
      const key = positional ? index : ${runtime("readKey")}(reader, ${table});
      if (${runtime("skipAbsent")}(reader, ${table}, key, positional)) continue;
      try {
        switch (key) {
          ${slots.flatMap(({ cases }) => cases)}
          default:
            ${readUndeclared(plan)}
        }
      } catch (error) {
        throw ${runtime("withinField")}(error, ${table}, key);
      }
    }
    reader.depth++;
    ${buildResult(plan, slots, type)}`;
}

function slotOf(plan: MessagePlan, property: Property, index: number): Slot {
  const name = (property.oneof ?? property.field).property;
  const variable = local(name, index);
  if (!property.oneof) return { name, variable, ...fieldSlot(plan, property.field, variable) };
  return {
    name,
    variable,
    declaration: code`let ${variable}: ${declaredType(plan.message)}[${name}];`,
    cases: property.fields.map((field) =>
      caseOf(plan, field, (value) => code`${variable} = { case: ${field.property}, value: ${value} }`),
    ),
  };
}

function fieldSlot(plan: MessagePlan, field: Field, variable: Code): Omit<Slot, "name" | "variable"> {
  const { unit, message, tag } = plan;
  const { type, presence, property } = field;
  const mayBeLeftOut = field === tag || (isConstant(field) && field.key === undefined && message.layout !== "names");
  if (type.kind === "literal" && mayBeLeftOut) {
    return { cases: [caseOf(plan, field, (value) => value)], value: literal(type.value) };
  }
  const cases = [caseOf(plan, field, (value) => code`${variable} = ${value}`)];
  if (presence === "implicit" && hasPlainZero(unit.catalog, type)) {
    const annotation = type.kind !== "scalar" && code`: ${unit.typeOf(type)}`;
    return {
      declaration: code`let ${variable}${annotation} = ${zeroValue(unit.catalog, type)};`,
      cases,
      value: variable,
    };
  }
  const declaration = code`let ${variable}: ${unit.typeOf(type)}${type.kind !== "any" && code` | undefined`};`;
  if (presence === "optional") return { declaration, cases };
  const absent =
    (presence === "implicit" && absentValue(unit.catalog, type, property)) || call(support("missing"), property);
  const mayBeNull = type.kind === "converted" || unit.catalog.holdsNull(type);
  const value = mayBeNull ? code`${variable} === undefined ? ${absent} : ${variable}` : code`${variable} ?? ${absent}`;
  return { declaration, cases, value };
}

/** Whether the zero value costs nothing to make, so that the variable can start with it. */
function hasPlainZero(catalog: Catalog, type: Type): boolean {
  if (type.kind === "scalar") return ["boolean", "number", "bigint", "string"].includes(valueKind(type));
  return type.kind === "nullable" || type.kind === "any" || catalog.declarationOf(type)?.kind === "enum";
}

function absentValue(catalog: Catalog, type: Type, property: string): Code | undefined {
  if (type.kind === "raw") return call(runtime("absentRaw"));
  if (type.kind !== "converted") return zeroValue(catalog, type);
  const wire = absentValue(catalog, type.wire, property);
  return wire && call(support("fromWire"), userExport(type.converter), wire, property);
}

function caseOf(plan: MessagePlan, field: Field, store: (value: Code) => Code): Code {
  return code`case ${keyOf(field)}:\n${readField(plan, field.type, store)}\nbreak;`;
}

/** What a closed enum does not declare goes to the unknown data. */
function readField({ unit, message }: MessagePlan, type: Type, store: (value: Code) => Code): Code {
  const item = type.kind === "list" ? type.item : type.kind === "map" ? type.value : undefined;
  const closed = keepsUnknown(message) && closedEnumOf(unit.catalog, item ?? type);
  if (!closed) return code`${store(readValue(unit, type))};`;
  const isMember = memberTest(closed);
  if (item) {
    return code`unknown = ${runtime("keepUndeclared")}(reader, key, ${isMember}, unknown);
      ${store(code`${runtime("readDeclared")}(reader, ${isMember}, ${readFunction(unit, type)})`)};`;
  }
  return code`if (${runtime("isUndeclared")}(reader, ${isMember})) ${keepUnknown}
    else ${store(readValue(unit, type))};`;
}

const keepUnknown = code`unknown = ${runtime("keepUnknown")}(reader, key, unknown);`;

function closedEnumOf(catalog: Catalog, type: Type): Enum | undefined {
  if (type.kind === "converted") return closedEnumOf(catalog, type.wire);
  if (type.kind === "nullable") return closedEnumOf(catalog, type.type);
  const declaration = catalog.declarationOf(type);
  return declaration?.kind === "enum" && declaration.closed && !isStringEnum(declaration) ? declaration : undefined;
}

function readUndeclared({ unit, message, extras }: MessagePlan): Code {
  const branches = extras.map(({ type, test }) => {
    const name = test ? code`key` : code`${runtime("extraName")}(key)`;
    const store = code`${support("setOwn")}(extras, ${name}, ${readValue(unit, type)});`;
    return test ? code`if (typeof key === "string" && ${test(name)}) ${store}` : store;
  });
  if (keepsUnknown(message)) branches.push(keepUnknown);
  return code`${branches.map((branch, index) => code`${index > 0 && code`else `}${branch}`)}`;
}

function buildResult({ unit, message, extras }: MessagePlan, slots: Slot[], type: Code): Code {
  const result = code`result`;
  const entries = slots.flatMap(({ name, value }) => (value ? code`${propertyKey(name)}: ${value},` : []));
  if (extras.length > 0) entries.push(code`...extras,`);
  const draft = message.readonly ? code`${importedType("everwire/runtime", "Writable")}<${type}>` : type;
  const object = entries.length > 0 ? code`{\n${entries}\n}` : code`{}`;
  const needsCast = extras.length > 0 || slots.some(({ name }) => isInherited(name));
  return code`${needsCast ? code`const result = ${object} as unknown as ${draft};` : code`const result: ${draft} = ${object};`}
    ${slots.map(({ name, variable, value }) => !value && code`if (${variable} !== undefined) ${setProperty(result, name, variable)};`)}
    ${keepsUnknown(message) && code`if (unknown) result.$unknown = unknown;`}
    ${fillDefaults(unit.catalog, message, result)}
    return result;`;
}
