import type { Message } from "../../model/index.js";
import {
  type Code,
  code,
  identifier,
  join,
  local,
  localEntry,
  type Part,
  propertyKey,
  runtime,
} from "../code/index.js";
import { isInherited, setProperty } from "../values/index.js";
import type { Unit } from "./unit.js";

// For a reader that keeps each property in a variable, and makes its object once, at the end.

export const result = code`result`;

/** How one property of the value gets from the payload into the result. */
export interface Slot {
  name: string;
  variable: Code;
  /** The entry of an object literal that holds the variable. */
  entry: Code;
  /** A constant needs no variable. */
  declaration?: Code;
  /** Its value in the result's literal. Without one, it is added if it was read. */
  value?: Code;
}

/** Variables of other templates, which no reader declares. A field of such a name can keep it. */
const sparedNames = new Set("end first init left name options positional right start tag value".split(" "));

export function slotNamed(name: string, index: number): Slot {
  const spared = sparedNames.has(name) && identifier(name);
  return { name, variable: spared || local(name, index), entry: spared || localEntry(name, index) };
}

/** An object literal or pattern, on one line if it is short. */
export function objectOf(entries: Part[]): Code {
  if (entries.length === 0) return code`{}`;
  return entries.length < 4 ? code`{ ${join(entries, ", ")} }` : code`{\n${join(entries, ",\n")},\n}`;
}

/** Up to this many properties, it is worth spelling a message's literal out twice. */
export const smallMessage = 16;

/** Declares `result`. */
export function buildResult(unit: Unit, message: Message, slots: Slot[], type: Code): Part {
  const entries = slots.flatMap(({ name, variable, entry, value }) => {
    if (!value) return [];
    return value === variable ? entry : code`${propertyKey(name)}: ${value}`;
  });
  const optional = slots.filter(({ value }) => !value);
  const draft = message.readonly ? code`${runtime.support.type("Writable")}<${type}>` : type;
  const additions = optional.map(
    ({ name, variable }) => code`if (${variable} !== undefined) ${setProperty(result, name, variable)};`,
  );
  if (message.extras || slots.some(({ name }) => isInherited(name))) {
    const all = message.extras ? [...entries, code`...extras`] : entries;
    return [code`const result = ${objectOf(all)} as unknown as ${draft};`, additions];
  }
  // A literal has no room for more properties, so adding one takes a second allocation. An empty one has room for four,
  // which is a waste for one.
  const isWorthTwo =
    optional.length > 0 && optional.length <= (entries.length > 0 ? 2 : 1) && slots.length <= smallMessage;
  if (!unit.favoursSpeed || !isWorthTwo) return [code`const result: ${draft} = ${objectOf(entries)};`, additions];
  const whole = [...entries, ...optional.map(({ entry }) => entry)];
  const areThere = optional.map(({ variable }) => code`${variable} !== undefined`);
  return code`let result: ${draft};
    if (${join(areThere, " && ")}) {
      result = ${objectOf(whole)};
    } else {
      result = ${objectOf(entries)};
      ${optional.length > 1 && additions}
    }`;
}
