import type { Field, Message, WellKnown } from "../../model/index.js";
import { type Code, code, runtime as entries, member, propertyKey, userExport } from "../code/index.js";
import {
  type Bodies,
  nestedBodies,
  plainBodies,
  reader,
  readOf,
  type Scope,
  value,
  writeOf,
  writer,
} from "../self-describing/index.js";
import { runtimeCall } from "./scope.js";

const { support } = entries;

/** The kind of JSON value for each member of `google.protobuf.Value`, in the order of their numbers. */
const valueKinds = ["null", "number", "string", "boolean", "object", "array"];

export function wellKnownBodies(scope: Scope, message: Message, role: WellKnown): Bodies {
  if (role === "duration") return durationBodies(message);
  if (role === "any") {
    return plainBodies(
      () => runtimeCall("readPacked", reader),
      () => runtimeCall("writePacked", writer, value),
    );
  }
  const { read, write } = role === "value" ? valueBodies(scope, message) : onlyFieldBodies(scope, message, role);
  return { read, write: () => [code`${support("checkObject")}(value);`, write()] };
}

function durationBodies({ fields }: Message): Bodies {
  const { type } = fields[0] as Field;
  // The converter of the seconds has a twin for the whole Duration.
  const converter =
    type.kind === "converted" &&
    userExport({ ...type.converter, name: type.converter.name.replace("Seconds", "Duration") });
  const read = runtimeCall("readProtoDuration", reader);
  return plainBodies(
    () => (converter ? code`${converter}.read(${read})` : read),
    () => runtimeCall("writeProtoDuration", writer, converter ? code`${converter}.write(value)` : value),
  );
}

/** For the messages that JSON holds as the value of their one field. */
function onlyFieldBodies(scope: Scope, message: Message, role: WellKnown): Bodies {
  const { property, type } = message.fields[0] as Field;
  const wrap = (read: Code): Code => code`{ ${propertyKey(property)}: ${read} }`;
  const source = member(value, property);
  if (role === "fieldMask") {
    return plainBodies(
      () => wrap(runtimeCall("readFieldPaths", reader)),
      () => runtimeCall("writeFieldPaths", writer, source),
    );
  }
  return (role === "wrapper" ? plainBodies : nestedBodies)(
    () => wrap(readOf(scope, type).expression),
    () => writeOf(scope, type).expression(source),
    scope,
  );
}

function valueBodies(scope: Scope, { fields }: Message): Bodies {
  const read = ({ property, type }: Field, index: number): Code =>
    code`case ${valueKinds[index]}: return { kind: { case: ${property}, value: ${readOf(scope, type).expression} } };`;
  const write = ({ property, type }: Field): Code => {
    // In quotes, NaN would read back as a string.
    const wire = type.kind === "scalar" && type.name === "double" ? { ...type, bare: true as const } : type;
    return code`case ${property}: ${writeOf(scope, wire).expression(code`value.kind.value`)}; break;`;
  };
  return {
    read: () => code`switch (${runtimeCall("peekKind", reader)}) {\n${fields.map(read)}\n}`,
    write: () => code`switch (value.kind?.case) {
      ${fields.map(write)}
      default: ${runtimeCall("checkNoCase", code`value.kind`, "kind")}; ${support("missing")}("kind");
    }`,
  };
}
