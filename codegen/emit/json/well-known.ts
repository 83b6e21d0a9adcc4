import type { Field, Message, WellKnown } from "../../model/index.js";
import { type Code, code, member, propertyKey } from "../code/index.js";
import { support } from "../values/index.js";
import { type Bodies, nestingBodies, plainBodies } from "./bodies.js";
import { readValue } from "./read-value.js";
import { runtimeCall, type Scope } from "./scope.js";
import { writeValue } from "./write-value.js";

const reader = code`reader`;
const writer = code`writer`;
const value = code`value`;

/** The kind of JSON value for each member of `google.protobuf.Value`, in the order of their numbers. */
const valueKinds = ["null", "number", "string", "boolean", "object", "array"];

export function wellKnownBodies(scope: Scope, message: Message, role: WellKnown): Bodies {
  if (role === "any") return plainBodies(runtimeCall("readPacked", reader), runtimeCall("writePacked", writer, value));
  if (role === "duration") {
    return plainBodies(runtimeCall("readProtoDuration", reader), runtimeCall("writeProtoDuration", writer, value));
  }
  const { read, write } = role === "value" ? valueBodies(scope, message) : onlyFieldBodies(scope, message, role);
  return { read, write: code`${support("checkObject")}(value);\n${write}` };
}

/** For the messages that JSON holds as the value of their one field. */
function onlyFieldBodies(scope: Scope, message: Message, role: WellKnown): Bodies {
  const { property, type } = message.fields[0] as Field;
  const wrap = (read: Code): Code => code`{ ${propertyKey(property)}: ${read} }`;
  const source = member(value, property);
  if (role === "fieldMask") {
    return plainBodies(wrap(runtimeCall("readFieldPaths", reader)), runtimeCall("writeFieldPaths", writer, source));
  }
  const bodies = role === "wrapper" ? plainBodies : nestingBodies;
  return bodies(wrap(readValue(scope, type)), writeValue(scope, type, source));
}

function valueBodies(scope: Scope, { fields }: Message): Bodies {
  const reads = fields.map(
    ({ property, type }, index) => code`case ${valueKinds[index]}:
      return { kind: { case: ${property}, value: ${readValue(scope, type)} } };`,
  );
  // In quotes, NaN would read back as a string.
  const writes = fields.map(
    ({ property, type }) => code`case ${property}:
      ${writeValue(scope, type.kind === "scalar" && type.name === "double" ? { ...type, bare: true } : type, code`value.kind.value`)};
      break;`,
  );
  return {
    read: code`switch (${runtimeCall("peekKind", reader)}) {\n${reads}\n}`,
    write: code`switch (value.kind?.case) {
      ${writes}
      default:
        ${runtimeCall("checkNoCase", code`value.kind`, "kind")};
        ${support("missing")}("kind");
    }`,
  };
}
