import type { Field } from "../../model/index.js";
import { Code, code, join, type Part } from "../code/index.js";

// For speed, a key is compared as numbers: four of its bytes as an int32, or eight as a double. No eight bytes of UTF-8
// are a NaN or a zero, so such a double is equal to itself alone.

const encoder = new TextEncoder();

function bytesOf(text: string): DataView {
  return new DataView(encoder.encode(text).buffer);
}

function wordAt(key: DataView, offset: number): Code {
  const word = key.getInt32(offset, true);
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
        : code`reader.view.getInt32(index + ${offset}, true) === ${wordAt(key, offset)}`,
    );
  }
  return conditions;
}

/** The statement that sets `field` and moves `index` past the colon, if the key at `index` is a field's JSON name. */
export function matchKey(fields: readonly Field[]): Part {
  const byOpening = new Map<string, Code[]>();
  for (const [name, index] of new Map(fields.map(({ jsonName }, index) => [jsonName, index]))) {
    const key = bytesOf(`${JSON.stringify(name)}:`);
    if (key.byteLength < 4) continue;
    const found = code`field = ${index}; index += ${key.byteLength};`;
    const rest = restOf(key);
    const opening = wordAt(key, 0).text;
    const statement = rest.length > 0 ? code`if (${join(rest, " && ")}) { ${found} }` : found;
    byOpening.set(opening, [...(byOpening.get(opening) ?? []), statement]);
  }
  const cases = [...byOpening].map(([word, all]) => code`case ${new Code(word)}: ${join(all, "\nelse ")} break;`);
  return cases.length > 0 && code`switch (reader.view.getInt32(index, true)) {\n${cases}\n}`;
}
