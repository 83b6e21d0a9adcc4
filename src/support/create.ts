import { isThenable, namesIn, setOwn, tagOf } from "./objects.js";

// What the generated `create` functions call. They check nothing: a value of the wrong type is passed on as it is, so
// that the encoder refuses it and names its path.

/** What `create` takes for a message. `Parts` has the types of the properties that hold further messages. */
export type Init<Value, Parts = unknown> = {
  [Name in keyof Value]?: (Name extends keyof Parts ? Parts[Name] : Value[Name]) | undefined;
};

/** Fills in what an object lacks. */
type Create = (init: never) => unknown;
type Properties = Record<string, unknown>;

/** `blank` with the properties of `init` that are not undefined. `parts` completes those that hold messages. */
export function create<Value extends object>(
  blank: Value,
  init: object | undefined,
  parts?: Record<string, Create>,
): Value {
  if (init === undefined || init === null) return blank;
  if (!isRecord(init)) return init as Value;
  for (const name of namesIn(init)) {
    const value = init[name];
    if (value !== undefined) setOwn(blank, name, complete(value, parts && own(parts, name)));
  }
  return blank;
}

/** The whole value for `init`, which is `init` itself if it lacks nothing. */
export function complete<Value>(init: unknown, fill: Create | undefined): Value {
  if (!fill || typeof init !== "object" || init === null) return init as Value;
  const made = fill(init as never) as Properties;
  const isSame = made === init || Object.keys(made).every((name) => Object.is(made[name], (init as Properties)[name]));
  return (isSame ? init : made) as Value;
}

/** For a list, or a tuple whose first items are completed by `leading`. */
export function inList(fill: Create | undefined, leading: (Create | undefined)[] = []): Create {
  return (list: unknown) =>
    Array.isArray(list) ? list.map((item, at) => complete(item, at < leading.length ? leading[at] : fill)) : list;
}

export function inMap(fill: Create): Create {
  return (map: unknown) =>
    isRecord(map) && tagOf(map) === "Object"
      ? Object.fromEntries(Object.entries(map).map(([key, item]) => [key, complete(item, fill)]))
      : map;
}

export function inOneof(cases: Record<string, Create>): Create {
  return (oneof: unknown) => {
    if (!isRecord(oneof)) return oneof;
    const value = complete(oneof.value, own(cases, oneof.case as string));
    return value === oneof.value ? oneof : { case: oneof.case, value };
  };
}

/** For a tagged union. Its tag is never guessed. */
export function createCase<Value>(init: object, discriminator: string, cases: [tag: unknown, Create][]): Value {
  const fill = cases.find(([tag]) => tag === (init as Properties | null)?.[discriminator])?.[1];
  return (fill ? fill(init as never) : init) as Value;
}

function own(table: Record<string, Create>, name: string): Create | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** A Promise, a Map or a Date has no properties to copy, and would pass for a message of zeros. */
function isRecord(value: unknown): value is Properties {
  if (typeof value !== "object" || value === null || isThenable(value)) return false;
  return tagOf(value) === "Object" || (!(Symbol.iterator in value) && Object.keys(value).length > 0);
}
