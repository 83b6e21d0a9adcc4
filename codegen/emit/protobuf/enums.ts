import { type Enum, isStringEnum, zeroMember } from "../../model/index.js";
import { type Code, call, code, join } from "../code/index.js";
import { declaredType } from "../values/index.js";
import { adapted, plainItem, readerOf, type ScalarItem } from "./item.js";
import { protobuf, reader, runtime, wireTypes } from "./wire.js";

const memberTest = (declaration: Enum): Code => protobuf.symbol(declaration, `is${declaration.name}`);

/** Declares `isStatus(value)`. */
export function memberTestFunction(declaration: Enum): Code {
  const isString = isStringEnum(declaration);
  const values = [...new Set(declaration.values.map(({ value }) => value))];
  const tests = isString ? values.map((value) => code`value === ${value}`) : rangeTests(values as number[]);
  const parameter = isString ? code`string` : code`number`;
  return code`export function ${memberTest(declaration)}(value: ${parameter}): value is ${declaredType(declaration)} {
    return ${tests.length > 0 ? join(tests, tests.length > 4 ? "\n|| " : " || ") : code`false`};
  }`;
}

function rangeTests(numbers: number[]): Code[] {
  const ranges: [number, number][] = [];
  for (const number of numbers.sort((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([first, last]) =>
    first === last ? code`value === ${first}` : code`value >= ${first} && value <= ${last}`,
  );
}

export function enumItem(declaration: Enum): ScalarItem {
  const isMember = memberTest(declaration);
  const isString = isStringEnum(declaration);
  const wire = isString ? stringItem(declaration) : plainItem("Int32", wireTypes.varint);
  const item: ScalarItem = {
    ...wire,
    plainReader: undefined,
    read: (step) =>
      isString
        ? call(runtime("asMember"), reader, wire.read(step), isMember, step)
        : call(runtime("readEnum"), reader, isMember, step),
    isSet: zeroMember(declaration)?.value === 0 ? (value) => code`${value} !== 0` : undefined,
  };
  if (!declaration.closed) return item;
  return {
    ...item,
    plainWriter: undefined,
    write: (tag, value, step) => wire.write(tag, call(runtime("checkMember"), value, isMember, step), step),
    guard: code`${readerOf(wire)}, ${isMember}`,
  };
}

function stringItem({ values }: Enum): ScalarItem {
  const item = plainItem("String", wireTypes.delimited);
  const pairs = values.flatMap(({ value, aliases = [] }) => aliases.map((alias) => code`[${alias}, ${value}]`));
  if (pairs.length === 0) return item;
  const rename = (value: Code): Code => code`${runtime("renamed")}(${value}, [${join(pairs, ", ")}])`;
  return adapted(item, rename, (value) => value) as ScalarItem;
}
