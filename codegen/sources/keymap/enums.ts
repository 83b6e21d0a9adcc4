import type { Described, Enum, EnumValue } from "../../model/index.js";
import { rangesOf } from "./key-ledger.js";
import type { Place } from "./place.js";
import type { EnumEntry } from "./shape.js";

type LongEntry = Exclude<EnumEntry, Record<string, number | string>>;

export function lowerEnum(written: EnumEntry, place: Place): Pick<Enum, "values" | "json" | "reserved"> & Described {
  const isLong = typeof written.values === "object";
  const entry = (isLong ? written : { values: written }) as LongEntry;
  const numbers = entry.reserved?.filter((item) => typeof item === "number") ?? [];
  const names = entry.reserved?.filter((item) => typeof item === "string") ?? [];
  const owners = new Map<number | string, string>();
  const values: EnumValue[] = [];

  for (const [name, member] of Object.entries(entry.values)) {
    const memberPlace = isLong ? place.at("values", name) : place.at(name);
    const long = typeof member === "object" ? member : { value: member };
    // Adding zero turns -0 into 0.
    const value = typeof long.value === "number" ? long.value + 0 : long.value;
    const quoted = JSON.stringify(value);
    const owner = owners.get(value);
    if (typeof value !== typeof (values[0]?.value ?? value)) {
      memberPlace.valueError("An enum cannot mix numbers and strings.", "Give every member the same kind of value.");
    } else if (owner !== undefined) {
      const remedy = 'Give each member its own value. A former name belongs in the config, under "aliases".';
      memberPlace.valueError(`${quoted} is already the value of ${JSON.stringify(owner)}.`, remedy);
    } else if (entry.reserved?.includes(value)) {
      memberPlace.valueError(`The value ${quoted} is reserved.`, "Use a value that was never used.");
    } else if (names.includes(name)) {
      memberPlace.nameError(`The name ${JSON.stringify(name)} is reserved.`, "Use a name that was never used.");
    }
    owners.set(value, owner ?? name);
    values.push({ name, value, ...memberPlace.describe(long) });
  }
  if (values.length === 0 && !place.file.isPartial)
    place.nameError("An enum needs a member.", 'Add one, such as "None": 0.');

  return {
    ...place.describe(entry),
    values,
    json: typeof values[0]?.value === "string" ? "value" : "name",
    ...(entry.reserved?.length && { reserved: { numbers: rangesOf(numbers), names } }),
  };
}
