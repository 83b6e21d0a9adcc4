import { type Field, type Message, type Type, typesWithin } from "../../model/index.js";
import { peel, tagOf, wireFormats, wireTypeOf, wireTypes } from "../../wire/index.js";
import { type Code, call, code, member } from "../code/index.js";
import type { Unit } from "../codec/index.js";
import { caseOf, when } from "./action.js";
import { enumItem } from "./enums.js";
import { Scalars } from "./scalar-items.js";
import { reader, runtime, value } from "./wire.js";

/** The case for a member of a oneof that a consumer does not read. It still takes the place of an earlier member. */
export function passedOverCase(unit: Unit, message: Message, field: Field, pieces: Code | undefined): Code {
  const { catalog } = unit;
  // The messages that nobody reads are not in a consumer's schema.
  const isDeclared = (type: Type): boolean => type.kind !== "reference" || catalog.find(type.id)[0]?.id === type.id;
  const isMessage = !typesWithin(field.type).every(isDeclared);
  const isGroup = wireFormats.protobuf.framing(message, field) === "group";
  const wireType = isGroup ? wireTypes.group : isMessage ? wireTypes.delimited : wireTypeOf(catalog, field.type);
  const clear = [
    code`${runtime("skipField")}(reader);`,
    code`delete ${member(value, field.oneof as string)};`,
    pieces && code`${pieces} = undefined;`,
  ];
  const held = isMessage ? undefined : catalog.declarationOf(peel(catalog, field.type).core);
  const guard = held?.kind === "enum" && enumItem(new Scalars(unit), held).guard;
  const isKnown = guard && call(runtime("isKnown"), reader, code`undefined`, guard);
  return caseOf(tagOf(field.number as number, wireType), isKnown ? when(isKnown, clear) : clear);
}
