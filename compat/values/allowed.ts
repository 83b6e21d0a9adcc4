import { type Constraints, compilePattern, isInteger, type ScalarType, scalars } from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import { samplesOf } from "./patterns.js";
import { boundsOf, integerValue, scalarEdges } from "./scalars.js";

// Values that meet a schema's constraints, and values at their limits.

type Limits = Omit<Constraints, "other">;

export const formatExamples = new Map(
  Object.entries({
    date: ["2020-01-31"],
    time: ["12:30:00Z"],
    "date-time": ["2020-01-31T12:30:00Z"],
    duration: ["P1D"],
    email: ["a@example.com"],
    hostname: ["example.com"],
    ipv4: ["192.0.2.1"],
    ipv6: ["2001:db8::1"],
    uri: ["https://example.com/a", "urn:a:b"],
    "uri-reference": ["https://example.com/a", "/a"],
    "uri-template": ["https://example.com/a", "/a/{id}"],
    uuid: ["123e4567-e89b-12d3-a456-426614174000"],
    regex: ["a", "^a+$"],
    "json-pointer": ["/a"],
    "relative-json-pointer": ["0/a"],
  }),
);

const longestText = 100_000;
const expressions = new Map<string, RegExp>();

export function matches(pattern: string, text: string): boolean {
  return remember(expressions, pattern, () => compilePattern(pattern)).test(text);
}

/** The keywords that a value breaks, of those that limit a size or a number or ask for a pattern. */
export function brokenLimits(limits: Limits, value: unknown): (keyof Limits)[] {
  const broken: (keyof Limits)[] = [];
  const test = <Name extends keyof Limits>(name: Name, isMet: (limit: NonNullable<Limits[Name]>) => boolean): void => {
    const limit = limits[name];
    if (limit !== undefined && !isMet(limit)) broken.push(name);
  };
  const size = (
    least: "minLength" | "minItems" | "minProperties",
    most: "maxLength" | "maxItems" | "maxProperties",
    count: number,
  ): void => {
    test(least, (limit) => count >= limit);
    test(most, (limit) => count <= limit);
  };
  if (typeof value === "number") {
    test("minimum", (limit) => value >= limit);
    test("maximum", (limit) => value <= limit);
    test("exclusiveMinimum", (limit) => value > limit);
    test("exclusiveMaximum", (limit) => value < limit);
    test("multipleOf", (step) => (Number.isInteger(step) ? value % step === 0 : Number.isInteger(tidy(value / step))));
  } else if (typeof value === "string") {
    size("minLength", "maxLength", [...value].length);
    test("pattern", (pattern) => matches(pattern, value));
  } else if (Array.isArray(value)) {
    size("minItems", "maxItems", value.length);
    test("uniqueItems", () => new Set(value.map((item) => JSON.stringify(item))).size === value.length);
  } else if (typeof value === "object" && value !== null) {
    size("minProperties", "maxProperties", Object.keys(value).length);
  }
  return broken;
}

/** Without the error that binary fractions bring, as in 0.1 * 3. */
function tidy(number: number): number {
  return Number.isInteger(number) ? number : Number(number.toPrecision(14));
}

/** The numbers on and beside each limit. */
export function numbersNear(all: Limits[]): number[] {
  const bounds = all.flatMap((limits) =>
    [limits.minimum, limits.maximum, limits.exclusiveMinimum, limits.exclusiveMaximum].filter(
      (bound) => bound !== undefined,
    ),
  );
  const steps = all.flatMap(({ multipleOf }) => multipleOf ?? []);
  const multiples = [0, ...bounds].flatMap((bound) =>
    steps.flatMap((step) => [0, 1, -1, 2, 3].map((offset) => (Math.round(bound / step) + offset) * step)),
  );
  const beside = [0, 1, -1, 0.5, -0.5].flatMap((offset) => bounds.map((bound) => bound + offset));
  const halfway = bounds.flatMap((one) => bounds.map((other) => (one + other) / 2));
  return [...new Set([...beside, ...multiples, ...halfway].map(tidy))]
    .filter(Number.isFinite)
    .map((number) => number + 0);
}

/** Texts of each format and pattern, and of the lengths on and beside each limit. */
export function textsNear(all: Limits[]): string[] {
  const lengths = all
    .flatMap(({ minLength, maxLength }) => [
      minLength,
      minLength && minLength - 1,
      maxLength,
      maxLength === undefined ? undefined : maxLength + 1,
    ])
    .filter((length): length is number => length !== undefined && length <= longestText);
  const formatted = all.flatMap(({ format = "" }) => formatExamples.get(format) ?? []);
  return [
    ...formatted,
    ...all.flatMap(({ pattern }) => (pattern === undefined ? [] : samplesOf(pattern, lengths))),
    ...formatted
      .slice(0, 1)
      .flatMap((text) => lengths.map((length) => text.replace("a", "a".repeat(Math.max(1, length - text.length + 1))))),
    ...lengths.map((length) => "a".repeat(length)),
  ];
}

export function isAllowed({ name, constraints }: ScalarType, value: unknown): boolean {
  return !constraints || brokenLimits(constraints, isInteger(name) ? Number(value) : value).length === 0;
}

const edges = new WeakMap<ScalarType, unknown[]>();

/** The edges of a scalar that its constraints allow, with their own limits. Where none is found, all of its edges. */
export function allowedEdges(type: ScalarType): unknown[] {
  const { name, constraints } = type;
  if (!constraints) return scalarEdges(type);
  return remember(edges, type, () => {
    const [least, most] = boundsOf(type);
    const numbers = numbersNear([constraints]);
    const integers = numbers.filter((number) => Number.isInteger(number) && number >= least && number <= most);
    const floats = scalars[name].family === "float" ? numbers : [];
    const near = isInteger(name) ? integers.map((number) => integerValue(type, BigInt(number))) : floats;
    const texts = name === "string" ? textsNear([constraints]).slice(0, 8) : [];
    const formatted = name === "string" ? formatExamples.get(constraints.format ?? "") : undefined;
    const candidates = [formatted ?? [], [...scalarEdges(type), ...near, ...texts]];
    const allowed = candidates.map((values) => [...new Set(values)].filter((value) => isAllowed(type, value)));
    return allowed.find(({ length }) => length > 0) ?? scalarEdges(type);
  });
}

/** The range of an integer type, narrowed to what its constraints allow. */
export function allowedBounds(type: ScalarType): readonly [minimum: bigint, maximum: bigint] {
  const {
    minimum = -Infinity,
    maximum = Infinity,
    exclusiveMinimum = -Infinity,
    exclusiveMaximum = Infinity,
  } = type.constraints ?? {};
  const [least, most] = boundsOf(type);
  const low = Math.max(Math.ceil(minimum), Math.floor(exclusiveMinimum) + 1);
  const high = Math.min(Math.floor(maximum), Math.ceil(exclusiveMaximum) - 1);
  return [low > least ? BigInt(low) : least, high < most ? BigInt(high) : most];
}
