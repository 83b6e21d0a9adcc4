import type { EnumValue } from "../../../model/index.js";
import type { Subschema } from "../linking/subschema.js";
import { describe } from "./annotations.js";
import type { Member } from "./site.js";
import { countEach, pascalSpelling } from "./spelling.js";

/**
 * The members that make an enum: the strings or, without any, the 32-bit integers. A lone `const` makes none, while
 * an `enum` of one does, since it may grow.
 */
export function enumerable(members: Member[]): Member[] {
  const strings = members.filter(([value]) => typeof value === "string");
  const numbers = members.filter(([value]) => typeof value === "number");
  const areIntegers = numbers.every(([value]) => value === ((value as number) | 0));
  const chosen = strings.length > 0 || !areIntegers ? strings : numbers;
  const [only] = chosen;
  const isConstant = chosen.length === 1 && only?.[1].parts.some(({ annotations }) => "const" in annotations);
  return isConstant ? [] : chosen;
}

export function enumValues(members: Member[]): EnumValue[] {
  const listers = members.map(([, { parts }]) => parts.findLast(({ keywords }) => keywords.enum) as Subschema);
  const wanted = members.map(([value], index) => preferredName(value as string | number, listers[index] as Subschema));
  const written = members.map(([value]) => String(value));
  // Values that would share a name, or take that of another value, go by their own text.
  const counts = countEach([...wanted, ...written.filter((text, index) => text !== wanted[index])]);
  return members.map(([value], index) => {
    const lister = listers[index] as Subschema;
    const name = wanted[index] as string;
    return {
      name: name !== "" && counts.get(name) === 1 ? name : String(value),
      value: value === 0 ? 0 : (value as string | number),
      ...describe(lister.place, members.length > 1 && lister.keywords.enum?.length === 1 ? [lister] : []),
    };
  });
}

function preferredName(value: string | number, { annotations, keywords }: Subschema): string {
  const { title, enum: listed, "x-enum-varnames": names } = annotations;
  const given = Array.isArray(names) && Array.isArray(listed) ? names[listed.indexOf(value)] : undefined;
  if (typeof given === "string") return given;
  if (typeof value === "string") return /^[A-Z][A-Z\d_]*$/.test(value) ? value : pascalSpelling(value);
  if (typeof title === "string" && keywords.enum?.length === 1) return pascalSpelling(title);
  return value < 0 ? `Minus${-value}` : `Value${value}`;
}
