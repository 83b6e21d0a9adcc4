import { integerBounds, isInteger, type ScalarType } from "../../model/index.js";
import { type Encoding, wireFormats } from "../../wire/index.js";
import { builtIn, type Code, call, code, runtime as entries } from "../code/index.js";
import { type Access, readBy, readThrough, writeBy, writeThrough } from "../self-describing/index.js";
import { runtime } from "./names.js";

const { support } = entries;

/** The encoding, and the bounds that `Integer` takes. A 64-bit integer that appears as a number never becomes a bigint. */
function formOf(type: ScalarType): [encoding: Encoding<"msgpack">, ...bounds: number[]] {
  const encoding = wireFormats.msgpack.encoding(type);
  if (!isInteger(type.name)) return [encoding];
  const [minimum, maximum] = integerBounds[type.name];
  if (type.representation === "number") return minimum < 0n ? ["SafeInteger"] : ["Integer", 0, Number.MAX_SAFE_INTEGER];
  return encoding === "Integer" ? [encoding, Number(minimum), Number(maximum)] : [encoding];
}

export const scalar: Access<ScalarType> = {
  read(_, type) {
    const [encoding, ...bounds] = formOf(type);
    const changes = { string: builtIn("String"), date: support("toDate"), number: undefined };
    return readThrough(
      type.representation && changes[type.representation],
      readBy(runtime(`read${encoding}`), ...bounds),
    );
  },
  write(_, type) {
    const [encoding, ...bounds] = formOf(type);
    const changes = { string: support("fromDigits"), date: support("fromDate"), number: undefined };
    return writeThrough(
      type.representation && changes[type.representation],
      writeBy(runtime(`write${encoding}`), ...bounds),
    );
  },
};

/** The function that reads or writes a map's keys, which are strings in the value. */
export function keyFunction(direction: "read" | "write", type: ScalarType): Code {
  const { name } = type;
  if (!isInteger(name))
    return runtime(`${direction}${name === "bool" ? "BoolKey" : wireFormats.msgpack.encoding(type)}`);
  const parameters = direction === "read" ? code`reader` : code`writer, key`;
  return code`(${parameters}) => ${call(runtime(`${direction}IntegerKey`), parameters, ...integerBounds[name])}`;
}
