import { type Field, isIdentifier } from "../../model/index.js";
import { Code, code, identifier, join, type Part } from "../code/index.js";

// For speed, a key is compared as numbers: four of its bytes as an int32, or eight as a double. No eight bytes of UTF-8
// are a NaN or a zero, so such a double is equal to itself alone.

const encoder = new TextEncoder();

function hex(word: number): Code {
  return new Code(`${word < 0 ? "-" : ""}0x${Math.abs(word).toString(16)}`);
}

/** The conditions for what follows the first four bytes. They go from left to right, so none looks far past a text's end. */
function restOf(key: DataView): Code[] {
  const { byteLength } = key;
  const conditions: Code[] = [];
  for (let done = 4; done < byteLength; done += 8) {
    const size = byteLength - done > 4 ? 8 : 4;
    const offset = Math.min(done, byteLength - size);
    conditions.push(
      size === 8
        ? code`reader.view.getFloat64(index + ${offset}, true) === ${key.getFloat64(offset, true)}`
        : code`reader.view.getInt32(index + ${offset}, true) === ${hex(key.getInt32(offset, true))}`,
    );
  }
  return conditions;
}

/** With more, a reader would be too long for the engine to optimize. The runtime then finds each key by its hash. */
const mostFields = 200;

/** The statement that sets `field` and moves `index` past the colon, if the key at `index` is a field's JSON name. */
export function matchKey(fields: readonly Field[]): Part {
  if (fields.length > mostFields) return undefined;
  const byOpening = new Map<number, Code[]>();
  for (const [name, index] of new Map(fields.map(({ jsonName }, index) => [jsonName, index]))) {
    const key = new DataView(encoder.encode(`${JSON.stringify(name)}:`).buffer);
    if (key.byteLength < 4) continue;
    const note = isIdentifier(name) && code` /* ${identifier(name)} */`;
    const found = code`field = ${index}${note}; index += ${key.byteLength};`;
    const rest = restOf(key);
    const opening = key.getInt32(0, true);
    const statement = rest.length > 0 ? code`if (${join(rest, " && ")}) { ${found} }` : found;
    byOpening.set(opening, [...(byOpening.get(opening) ?? []), statement]);
  }
  const cases = [...byOpening].map(([word, all]) => code`case ${hex(word)}:\n${join(all, "\nelse ")}\nbreak;`);
  return cases.length > 0 && code`switch (reader.view.getInt32(index, true)) {\n${cases}\n}`;
}
