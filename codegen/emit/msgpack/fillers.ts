import { type Message, type RetiredField, scalar, scalars } from "../../model/index.js";
import { type Form, wireFormats } from "../../wire/index.js";

const timestamp = [0xd6, 0xff, 0, 0, 0, 0];

/** The zero of what the field was, in the forms that are not text. */
const zeros: Partial<Record<Form, number[]>> = {
  number: [0],
  boolean: [0xc2],
  binary: [0xc4, 0],
  timestamp,
  array: [0x92, ...timestamp, 0],
};

function fillerOf({ was }: RetiredField): number[] {
  if (was === "array") return [0x90];
  if (was === "map" || was === "names") return [0x80];
  const text = [...(scalars[was].zero ?? "")].map((character) => character.charCodeAt(0));
  const header = text.length < 32 ? [0xa0 | text.length] : [0xd9, text.length];
  return zeros[wireFormats.msgpack.form(scalar(was))] ?? [...header, ...text];
}

/** By key, the bytes that an array holds in the slot of a retired field. .NET would refuse nil for a value type. */
export function fillersOf(message: Message): Map<number, number[]> {
  const retired = wireFormats.msgpack.isPositional(message) && !message.extras ? (message.retired ?? []) : [];
  return new Map(retired.map((field) => [field.key, fillerOf(field)]));
}
