import { type Alias, type Described, type Enum, integerBounds, scalar } from "../../model/index.js";
import { rangesOf } from "./key-ledger.js";
import type { Place } from "./place.js";
import { type EnumEntry, enumTypes } from "./shape.js";

type LongEntry = Exclude<EnumEntry, Record<string, number | string>>;

type EnumBody = Pick<Enum, "kind" | "values" | "json" | "reserved"> | Pick<Alias, "kind" | "type" | "constants">;

interface Member extends Described {
  name: string;
  value: bigint | string;
}

/** One that is wider than an int32, as .NET's flags often are, is its integer with a constant for each member. */
export function lowerEnum(written: EnumEntry, place: Place): EnumBody & Described {
  const isLong = typeof written.values === "object";
  const entry = (isLong ? written : { values: written }) as LongEntry;
  const members = membersOf(entry, isLong ? place.at("values") : place);
  if (members.length === 0 && !place.file.isPartial)
    place.nameError("An enum needs a member.", 'Add one, such as "None": 0.');
  const isOfStrings = typeof members[0]?.value === "string";
  if (isOfStrings && entry.type) place.at("type").nameError('An enum of strings has no "type".', "Remove it.");
  const type = isOfStrings ? "int32" : integerOf(entry, members, place);
  if (type !== "int32") {
    const constants = members.map((member) => ({ ...member, value: String(member.value) }));
    return { kind: "alias", ...place.describe(entry), type: scalar(type), constants };
  }
  const numbers = entry.reserved?.filter((item) => typeof item === "number") ?? [];
  const names = entry.reserved?.filter((item) => typeof item === "string") ?? [];
  return {
    kind: "enum",
    ...place.describe(entry),
    values: members.map((member) => ({ ...member, value: isOfStrings ? String(member.value) : Number(member.value) })),
    json: isOfStrings ? "value" : "name",
    ...(entry.reserved?.length && { reserved: { numbers: rangesOf(numbers), names } }),
  };
}

function membersOf({ values, reserved = [] }: LongEntry, valuesPlace: Place): Member[] {
  const owners = new Map<bigint | string, string>();
  const members: Member[] = [];
  for (const [name, member] of Object.entries(values)) {
    const place = valuesPlace.at(name);
    const long = typeof member === "object" ? member : { value: member };
    const exact = place.file.document.bigIntegerAt(long === member ? [...place.path, "value"] : place.path);
    const value = typeof long.value === "number" ? (exact ?? BigInt(long.value)) : long.value;
    const quoted = typeof value === "string" ? JSON.stringify(value) : value;
    const owner = owners.get(value);
    if (typeof value !== typeof (members[0]?.value ?? value)) {
      place.valueError("An enum cannot mix numbers and strings.", "Give every member the same kind of value.");
    } else if (owner !== undefined) {
      const remedy = 'Give each member its own value. A former name belongs in the config, under "aliases".';
      place.valueError(`${quoted} is already the value of ${JSON.stringify(owner)}.`, remedy);
    } else if (reserved.includes(long.value)) {
      place.valueError(`The value ${quoted} is reserved.`, "Use a value that was never used.");
    } else if (reserved.includes(name)) {
      place.nameError(`The name ${JSON.stringify(name)} is reserved.`, "Use a name that was never used.");
    }
    owners.set(value, owner ?? name);
    members.push({ name, value, ...place.describe(long) });
  }
  return members;
}

function integerOf({ type }: LongEntry, members: Member[], place: Place): (typeof enumTypes)[number] {
  const found = (type ? [type] : enumTypes).find((name) => {
    const [least, most] = integerBounds[name];
    return members.every(({ value }) => typeof value === "string" || (value >= least && value <= most));
  });
  if (!found)
    place.nameError(
      `The values of an enum must fit ${type ? `its type, ${type}` : "64 bits"}.`,
      "Change those that do not.",
    );
  return found ?? "int64";
}
