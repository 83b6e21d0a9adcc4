import type { Field } from "../../model/index.js";
import { type Code, call, code, join, literal, local, member, type Part } from "../code/index.js";
import { differsFromZero, isPresent } from "../codec/index.js";
import { getProperty, isInherited, keepsUnknown, propertiesOf, support } from "../values/index.js";
import { isNilAmbiguous, type MessagePlan } from "./message-plan.js";
import { format, runtime } from "./unit.js";
import { writeValue } from "./write-value.js";

const value = code`value`;

interface FieldWrite {
  field: Field;
  statement: Code;
  /** When it is written, if not always. */
  condition: Code | undefined;
}

/** The body of a writer. `omitsTag` is for a union's case whose key already says which it is. */
export function writeMessage(plan: MessagePlan, omitsTag = false): Code {
  const { message, table } = plan;
  const { preparation, writes } = planWrites(plan);
  const written = writes.filter(
    ({ field }) => (field.key !== undefined || message.layout === "names") && !(omitsTag && field === plan.tag),
  );
  const { opening, statements, closing } = message.layout === "array" ? asArray(written) : asMap(plan, written);
  const guarded = code`let key: ${format.runtimeType("Key")} | undefined;
    try {
      ${statements}
    } catch (error) {
      throw ${runtime("withinField")}(error, ${table}, key);
    }`;
  return code`${opening}
    ${preparation}
    ${statements.length > 0 && guarded}
    ${closing}
    ${keepsUnknown(message) && code`if (value.$unknown) ${runtime("writeUnknown")}(writer, start, value.$unknown, ${table});`}
    writer.depth++;`;
}

function planWrites(plan: MessagePlan): { preparation: Code[]; writes: FieldWrite[] } {
  const { message, tag } = plan;
  const preparation: Code[] = [];
  const writes = propertiesOf(message).flatMap((property, index): FieldWrite[] => {
    if (tag && !property.oneof && property.field === tag) return [tagWrite(tag)];
    const name = (property.oneof ?? property.field).property;
    // In a variable, so that the compiler can narrow it.
    const held = isInherited(name) ? local(name, index) : member(value, name);
    if (isInherited(name)) preparation.push(code`const ${held} = ${getProperty(value, name)};`);
    if (property.oneof) {
      const cases = property.fields.map((field) => field.property);
      preparation.push(code`${runtime("checkOneof")}(${held}, [${join(cases, ", ")}], ${name});`);
      return property.fields.map((field) =>
        fieldWrite(plan, field, code`${held}.value`, code`${held}?.case === ${field.property}`),
      );
    }
    const { field } = property;
    if (field.type.kind === "literal" && field.key === undefined && message.layout !== "names") {
      preparation.push(code`${call(support("checkLiteral"), held, literal(field.type.value), name)};`);
    }
    return [fieldWrite(plan, field, held, conditionOf(plan, field, held))];
  });
  return { preparation, writes };
}

/** In its own layout, a message from a `.proto` leaves out its zero values, as it does in the other formats. */
function conditionOf({ unit, message }: MessagePlan, field: Field, held: Code): Code | undefined {
  if (field.presence === "optional") return isPresent(unit.catalog, field, held, "msgpack");
  const omitsZero = field.presence === "implicit" && message.jsonOmitsZero && message.layout === "map";
  return omitsZero ? differsFromZero(unit.catalog, field.type, held) : undefined;
}

function tagWrite(field: Field): FieldWrite {
  const tag = field.type.kind === "literal" ? field.type.value : null;
  const write = runtime(typeof tag === "string" ? "writeString" : "writeAny");
  return { field, statement: code`${write}(writer, ${literal(tag)});`, condition: undefined };
}

function fieldWrite({ unit, message }: MessagePlan, field: Field, held: Code, condition: Code | undefined): FieldWrite {
  const checked = isNilAmbiguous(unit.catalog, field, message.layout) ? call(runtime("checkNotNull"), held) : held;
  return { field, statement: code`${writeValue(unit, field.type, checked)};`, condition };
}

interface Frame {
  opening: Part;
  statements: Part[];
  closing?: Part;
}

function asArray(writes: FieldWrite[]): Frame {
  const keyOf = ({ field }: FieldWrite): number => field.key as number;
  let slots = 0;
  const statements = writes
    .toSorted((a, b) => keyOf(a) - keyOf(b))
    .map((write) => {
      const { statement, condition } = write;
      const gap = keyOf(write) - slots;
      slots += gap + 1;
      const nil = code`${runtime("writeNil")}(writer);`;
      return code`${gap > 1 ? code`${runtime("writeGap")}(writer, ${gap});` : gap === 1 && nil}
        key = ${keyOf(write)};
        ${condition ? code`if (${condition}) ${statement}\nelse ${nil}` : statement}`;
    });
  return { opening: code`const start = ${runtime("openArray")}(writer, value, ${slots});`, statements };
}

function asMap(plan: MessagePlan, writes: FieldWrite[]): Frame {
  const statements = writes.map(({ field, statement, condition }) => {
    const key =
      plan.message.layout === "names"
        ? code`${runtime("writeName")}(writer, ${field.name})`
        : code`${runtime("writeKey")}(writer, ${field.key})`;
    const entry = code`key = ${key};\n${statement}`;
    return condition ? code`if (${condition}) {\n${entry}\ncount++;\n}` : entry;
  });
  const certain = writes.filter(({ condition }) => !condition).length;
  const opening = code`const start = ${runtime("openMap")}(writer, value, ${certain});`;
  if (plan.extras.length > 0) statements.push(writeExtras(plan));
  if (statements.length === certain) return { opening, statements };
  const closing = code`${runtime("setCount")}(writer, start, count);`;
  return { opening: [opening, code`let count = ${certain};`], statements, closing };
}

function writeExtras({ unit, table, extras }: MessagePlan): Code {
  const branches = extras.map(({ type, test }) => {
    const entry = code`key = ${runtime("writeName")}(writer, name);
      ${writeValue(unit, type, type.kind === "any" ? code`value[name]` : code`value[name] as ${unit.typeOf(type)}`)};
      count++;`;
    if (test) return code`if (${test(code`name`)}) {\n${entry}\n}`;
    return extras.length > 1 ? code`{\n${entry}\n}` : entry;
  });
  return code`for (const name of ${runtime("extraNames")}(value, ${table})) {\n${join(branches, " else ")}\n}`;
}
