import { type Catalog, type Enum, isStringEnum, type Type } from "../../model/index.js";
import { type Code, code, runtime as entries, type Part } from "../code/index.js";
import { type MessagePlan, type MessageReading, readFunction, readOf } from "../self-describing/index.js";
import { keepsUnknown } from "../values/index.js";
import { memberTest } from "./enums.js";
import { fillersOf } from "./fillers.js";
import { keyOf, runtime } from "./names.js";

export const reading: MessageReading = {
  label: keyOf,

  loop: (plan, cases) => code`${plan.keeps && code`let unknown: ${entries.public.type("UnknownData")} | undefined;`}
    const count = ${open(plan)};
    ${loopHead(plan)}
      try {
        switch (key) {
          ${cases}
          ${readRetired(plan)}
          ${readUndeclared(plan)}
        }
      } catch (error) {
        throw ${runtime("withinField")}(error, ${plan.table}, key);
      }
    }
    reader.depth++;`,

  /** What a closed enum does not declare is unknown data. */
  field(plan, { type }, { store }) {
    const { scope, message } = plan;
    const item = type.kind === "list" ? type.item : type.kind === "map" ? type.value : undefined;
    const closed = keepsUnknown(message) && closedEnumOf(scope.catalog, item ?? type);
    if (!closed) return store(readOf(scope, type).expression);
    const isMember = memberTest(closed);
    if (!item) {
      const read = store(readOf(scope, type).expression);
      return code`if (${runtime("isUndeclared")}(reader, ${isMember})) ${readUnknown(plan)} else ${read}`;
    }
    const undeclared = plan.keeps
      ? code`unknown = ${runtime("keepUndeclared")}(reader, key, ${isMember}, unknown);`
      : code`${runtime("keepUndeclared")}(reader, key, ${isMember}, undefined);`;
    const declared = code`${runtime("readDeclared")}(reader, ${isMember}, ${readFunction(scope, type)})`;
    return code`${undeclared} ${store(declared)}`;
  },

  // Of two members, the later wins.
  passMember: (variable) => code`${variable} = undefined;`,
  keepUnknown: () => code`result.$unknown = unknown;`,
};

function open({ scope, message, table }: MessagePlan): Code {
  const isPlain = !scope.unit.favoursSpeed && message.layout !== "names";
  if (isPlain) return code`${runtime("openEntries")}(reader)`;
  return code`${runtime(message.layout === "array" ? "openSlots" : "openFields")}(reader, ${table})`;
}

/** `count` is negative for an array. For speed, the key of the layout's own form is taken without a call. */
function loopHead({ scope, message, table }: MessagePlan): Code {
  const { favoursSpeed } = scope.unit;
  const next = code`${runtime(favoursSpeed ? "nextField" : "nextEntry")}(reader, ${table}, count, index)`;
  if (!favoursSpeed || message.layout === "names") {
    return code`for (let index = 0; index < count || index < -count; index++) {
      const key = ${next};
      if (key === undefined) continue;`;
  }
  const declared = code`let key: ${runtime.type("Key")} | undefined`;
  const key =
    message.layout === "array"
      ? code`${declared} = index;
        if (count > 0 || bytes[reader.position] === 0xc0) key = ${next};`
      : code`${declared} = bytes[reader.position] as number;
        if (count > 0 && key < 0x80 && bytes[reader.position + 1] !== 0xc0) reader.position++;
        else key = ${next};`;
  return code`const { bytes } = reader;
    for (let index = 0, end = count < 0 ? -count : count; index < end; index++) {
      ${key}
      if (key === undefined) continue;`;
}

function readUnknown({ keeps }: MessagePlan): Code {
  return keeps
    ? code`unknown = ${runtime("keepUnknown")}(reader, key, unknown);`
    : code`${runtime("passUnknown")}(reader);`;
}

function closedEnumOf(catalog: Catalog, type: Type): Enum | undefined {
  if (type.kind === "converted") return closedEnumOf(catalog, type.wire);
  if (type.kind === "nullable") return closedEnumOf(catalog, type.type);
  const declaration = catalog.declarationOf(type);
  return declaration?.kind === "enum" && declaration.closed && !isStringEnum(declaration) ? declaration : undefined;
}

function readRetired(plan: MessagePlan): Part {
  return [...fillersOf(plan.message).keys()].map(
    (key) =>
      code`case ${key}: if (count > 0 || !${runtime("skipFiller")}(reader, ${plan.table}, ${key})) ${readUnknown(plan)} break;`,
  );
}

function readUndeclared(plan: MessagePlan): Part {
  const { scope, message, table } = plan;
  if (!message.extras) return code`default: ${readUnknown(plan)}`;
  const cases = message.extras.map(
    ({ type }, index) =>
      code`case ${index}: ${runtime("readExtra")}(reader, extras, key, ${readFunction(scope, type)}); break;`,
  );
  return code`default:
    switch (${runtime("extraOf")}(${table}, key)) {
      ${cases}
      ${keepsUnknown(message) && code`default: ${readUnknown(plan)}`}
    }`;
}
