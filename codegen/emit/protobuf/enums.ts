import { type Enum, isStringEnum } from "../../model/index.js";
import { type Code, call, code, join } from "../code/index.js";
import { declaredType } from "../values/index.js";
import { adapted, readerOf, type ScalarItem } from "./item.js";
import type { Scalars } from "./scalar-items.js";
import { protobuf, reader, runtime, variant } from "./wire.js";

const memberTest = (declaration: Enum): Code => protobuf.symbol(declaration, `is${declaration.name}`);

/** The highest value of an open enum that has every number from 0 up. That says all that a test would. */
function denseLimit({ values, closed }: Enum): number | undefined {
  const distinct = new Set(values.map(({ value }) => value));
  const isDense = [...distinct].every((value) => typeof value === "number" && value >= 0 && value < distinct.size);
  return isDense && !closed && distinct.size > 0 ? distinct.size - 1 : undefined;
}

/** Declares `isStatus(value)`, if the enum needs it. */
export function memberTestFunction(declaration: Enum): Code | undefined {
  if (denseLimit(declaration) !== undefined) return undefined;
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

export function enumItem(scalars: Scalars, declaration: Enum): ScalarItem {
  const isMember = memberTest(declaration);
  const wire = isStringEnum(declaration) ? stringItem(scalars, declaration) : scalars.single("int32");
  const highest = denseLimit(declaration);
  const item: ScalarItem = {
    ...wire,
    plainReader: undefined,
    run: { writer: wire.run?.writer },
    read: (step) =>
      highest === undefined
        ? call(runtime("asMember"), reader, wire.read(step), isMember, step)
        : call(code`${variant("readEnum", scalars.favoursSpeed)}<${declaredType(declaration)}>`, reader, highest, step),
  };
  if (!declaration.closed) return item;
  return {
    ...item,
    plainWriter: undefined,
    writerIfSet: undefined,
    run: undefined,
    write: (tag, value, step) => wire.write(tag, call(runtime("checkMember"), value, isMember, step), step),
    guard: code`${readerOf(wire)}, ${isMember}`,
  };
}

function stringItem(scalars: Scalars, { values }: Enum): ScalarItem {
  const item = scalars.single("string");
  const pairs = values.flatMap(({ value, aliases = [] }) => aliases.map((alias) => code`[${alias}, ${value}]`));
  if (pairs.length === 0) return item;
  const rename = (value: Code): Code => code`${runtime("renamed")}(${value}, [${join(pairs, ", ")}])`;
  return adapted(item, rename, (value) => value);
}
