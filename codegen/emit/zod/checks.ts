import { type Constraints, compilePattern } from "../../model/index.js";
import { builtIn, type Code, call, code, identifier, imported, join, type Part, runtime } from "../code/index.js";
import { support } from "../values/index.js";

export const z = imported("zod", "z");

/** `schema`, which `z.toJSONSchema` would refuse, with `standIn` to be described in its place. */
export function describedAs(schema: Code, standIn: Code): Code {
  return call(runtime.validate("describedAs"), schema, standIn);
}

/** A chained call, such as `.min(1)`, if there is an argument for it. */
export function method(name: string, argument: Part): Code | undefined {
  return argument === undefined ? undefined : code`.${identifier(name)}(${argument})`;
}

export function regularExpression(pattern: string): Code {
  return code`new ${call(builtIn("RegExp"), pattern, compilePattern(pattern).unicode && "u")}`;
}

export function numberChecks(constraints: Constraints = {}): Code {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = constraints;
  const bounds = [method("min", minimum), method("max", maximum), method("gt", exclusiveMinimum)];
  return join([...bounds, method("lt", exclusiveMaximum), method("multipleOf", multipleOf)], "");
}

/** A bound may be a fraction, which no bigint is. */
export function bigintChecks(constraints: Constraints = {}): Code {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = constraints;
  const bound = (name: string, limit: number | undefined, round: (limit: number) => number): Code | undefined =>
    limit === undefined ? undefined : method(name, BigInt(round(limit)));
  return join(
    [
      bound("min", minimum, Math.ceil),
      bound("max", maximum, Math.floor),
      bound("gt", exclusiveMinimum, Math.floor),
      bound("lt", exclusiveMaximum, Math.ceil),
      bound("multipleOf", multipleOf, smallestWholeMultiple),
    ],
    "",
  );
}

/** For 1.5 it is 3: a whole number is a multiple of the one just when it is of the other. */
function smallestWholeMultiple(step: number): number {
  if (Number.isInteger(step)) return step;
  const [mantissa = "", exponent] = step.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  let numerator = Number(digits);
  const places = digits.length - 1 - Number(exponent);
  for (const prime of [2, 5]) for (let left = places; left > 0 && numerator % prime === 0; left--) numerator /= prime;
  return numerator;
}

const formatSchemas = new Map([
  ["date", code`iso.date()`],
  ["date-time", code`iso.datetime({ offset: true })`],
  ["duration", code`iso.duration()`],
  ["email", code`email()`],
  ["hostname", code`hostname()`],
  ["ipv4", code`ipv4()`],
  ["ipv6", code`ipv6()`],
  ["uri", code`url()`],
  ["uuid", code`guid()`],
]);

export function stringSchema({ minLength, maxLength, pattern, format }: Constraints = {}, assertsFormat = false): Code {
  const base = (assertsFormat && format !== undefined && formatSchemas.get(format)) || code`string()`;
  const matches = pattern !== undefined && method("regex", regularExpression(pattern));
  return code`${z}.${base}${method("min", minLength)}${method("max", maxLength)}${matches}`;
}

export function itemChecks({ minItems, maxItems, uniqueItems }: Constraints = {}, isTuple = false): Code {
  const length = (name: string, limit: number | undefined): Code | undefined =>
    isTuple && limit !== undefined ? code`.check(${z}${method(`${name}Length`, limit)})` : method(name, limit);
  const unique = uniqueItems && code`.refine(${support("hasUniqueItems")}, "Items must be unique")`;
  return join([length("min", minItems), length("max", maxItems), unique], "");
}

export function propertyChecks({ minProperties, maxProperties }: Constraints = {}): Code {
  const count = code`(value) => ${support("countProperties")}(value)`;
  const least = `Too few properties: expected at least ${minProperties}`;
  const most = `Too many properties: expected at most ${maxProperties}`;
  return join(
    [
      minProperties !== undefined && code`.refine(${count} >= ${minProperties}, ${least})`,
      maxProperties !== undefined && code`.refine(${count} <= ${maxProperties}, ${most})`,
    ],
    "",
  );
}
