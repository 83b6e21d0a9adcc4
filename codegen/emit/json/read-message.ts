import { type Code, code, join } from "../code/index.js";
import { type MessagePlan, type MessageReading, readFunction, readOf } from "../self-describing/index.js";
import { keepsUnknown, zeroValue } from "../values/index.js";
import { matchKey } from "./keys.js";
import { mayBeLost, mayLose } from "./lost.js";
import { hasPlainLookup } from "./names.js";
import { runtime, runtimeCall } from "./scope.js";

export const reading: MessageReading = {
  label: (_, index) => index,

  loop(plan, cases) {
    const { scope, message, table, keeps, passedOver = [] } = plan;
    const { length } = message.fields;
    const extras = message.extras?.map(
      ({ type }, index) =>
        code`case ${length + passedOver.length + index}: ${runtime("readExtra")}(reader, extras, ${readFunction(scope, type)}); break;`,
    );
    const readUnknown = keeps
      ? code`unknown = ${runtime("readUnknown")}(reader, unknown);`
      : code`${runtime("passUnknown")}(reader);`;
    const loses = keepsUnknown(message) && message.fields.some(({ type }) => mayLose(scope.catalog, type));
    const afterLoss = keeps
      ? code`if (reader.lost) unknown = ${runtime("keepOriginal")}(reader, unknown, ${table}, field);`
      : code`reader.lost = false;`;
    const words = Array(Math.ceil(length / 16)).fill(0);
    return code`${keeps && code`let unknown: ${runtime.type("UnknownMembers")} | undefined;`}
      ${length > 31 ? code`const seen = [${join(words, ", ")}];` : length > 0 && code`let seen = 0;`}
      ${nextMember(plan)}
        try {
          ${checks(plan)}
          switch (field) {
            ${cases}
            ${extras}
            ${keepsUnknown(message) && code`default: ${readUnknown}`}
          }
          ${loses && afterLoss}
        } catch (error) {
          throw ${runtime("inField")}(error, ${table}, field);
        }
      }`;
  },

  field({ scope, message }, { type, oneof, presence, extension, lenient }, { variable, store }) {
    const keeps = keepsUnknown(message);
    const isLost = keeps && mayBeLost(scope.catalog, type);
    const { expression } = readOf(scope, type, { lenient: lenient && [], keeps });
    if (oneof !== undefined) {
      const check = code`${runtime("checkUnset")}(${variable});`;
      if (!isLost) return code`${check} ${store(expression)}`;
      return code`{ const item = ${expression}; if (item === undefined) break; ${check} ${store(code`item`)} }`;
    }
    if (extension && type.kind === "list") return store(runtimeCall("unlessEmpty", expression));
    const fallback = isLost && presence !== "optional" && zeroValue(scope.catalog, type);
    if (!fallback) return store(expression);
    return store(code`${type.kind === "nullable" ? code`(${expression})` : expression} ?? ${fallback}`);
  },

  // No payload that is read whole has a second member.
  passMember: () => undefined,
  keepUnknown: ({ table }) => code`${runtime("keepUnknown")}(result, unknown, ${table});`,
};

/** The head of the loop over an object's members. It stops at a value, with the member's index in `field`. */
function nextMember(plan: MessagePlan): Code {
  const { scope, message, table, passedOver = [] } = plan;
  if (!scope.unit.favoursSpeed) {
    return code`for (let field = -1; ; ) {
      field = ${runtime(hasPlainLookup(plan) ? "nextMember" : "nextField")}(reader, ${table}, field);
      if (field < 0) break;`;
  }
  return code`for (let index = ${runtime("firstKeyAt")}(reader); index > 0; index = ${runtime("nextKeyAt")}(reader)) {
    let field = -1;
    ${matchKey([...message.fields, ...passedOver])}
    field = ${runtime("enterField")}(reader, ${table}, field, index${!hasPlainLookup(plan) && code`, ${runtime("memberNamed")}`});`;
}

/** What holds for every field that is read: it comes once, and null may stand for its absence. */
function checks({ scope, message }: MessagePlan): Code | undefined {
  const { fields } = message;
  if (fields.length === 0) return undefined;
  const { favoursSpeed } = scope.unit;
  const once = code`seen = ${favoursSpeed && code`(seen >> field) & 1 ? `}${runtime("once")}(seen, field)${favoursSpeed && code` : seen | (1 << field)`};`;
  const exceptions = fields.flatMap((field, index) =>
    scope.dialect.wire.readsNullAsAbsent(scope.catalog, message, field) ? [] : code`field !== ${index}`,
  );
  const isNull = [favoursSpeed && code`reader.lead === 0x6e`, ...exceptions, code`${runtime("takeNull")}(reader)`];
  return code`if (field < ${fields.length}) {
    ${fields.length > 31 ? code`${runtime("onceAmong")}(seen, field);` : once}
    ${exceptions.length < fields.length && code`if (${join(isNull, " && ")}) continue;`}
  }`;
}
