import { asPlain } from "../data/data.js";
import { complete } from "../support/create.js";
import { Failure } from "../support/failure.js";
import { getOwn, setOwn } from "../support/objects.js";

/** What every generated `google.protobuf.FieldMask` has. */
export interface FieldPaths {
  readonly paths: readonly string[];
}

/** What a path can name in a message. It is a function, since messages can hold each other. */
export type Maskable = () => { typeName: string; create(init?: never): object; fields: MaskableField[] };

interface MaskableField {
  /** As the schema spells it, where that is not its property. */
  name?: string;
  property: string;
  oneof?: string;
  /** The next part of a path is a key. */
  map?: true;
  /** What the field holds or, for a map, each of its entries. */
  message?: Maskable | undefined;
}

type Holder = Record<string, unknown>;

/** One part of a path. `blank` gives an empty holder of the property. */
interface Step {
  property: string;
  oneof?: string | undefined;
  blank(): object;
}

/** A copy of `target` in which each field that the mask names is as in `source`, set or not. */
export function applyMask<Value>(type: Maskable, target: Value, source: object, mask: FieldPaths): Value {
  if (!Array.isArray(mask?.paths)) throw new TypeError('Expected a field mask, as in { paths: ["name"] }.');
  const whole = complete<Holder>(source, type().create);
  const paths = mask.paths.map((path) => (path === "*" ? [] : stepsOf(type, path)));
  return paths.reduce((result, steps) => copy(result, whole, steps), target as unknown) as Value;
}

/** Only the fields that the mask names. Without a mask, or with an empty one, that is all of them. */
export function pickMask<Value extends object>(type: Maskable, value: Value, mask: FieldPaths | undefined): Value {
  return mask === undefined || mask.paths?.length === 0
    ? value
    : applyMask(type, type().create() as Value, value, mask);
}

function stepsOf(root: Maskable, path: string): Step[] {
  function refuse(reason: string): never {
    throw new RangeError(`The path ${JSON.stringify(path).slice(0, 200)} does not fit ${root().typeName}: ${reason}.`);
  }
  const parts = typeof path === "string" ? (path.match(/`(?:[^`]|``)*`|[^.`]+/g) ?? []) : [];
  if (parts.length === 0 || parts.join(".") !== path) refuse("expected names with dots between");
  if (parts.length > 100) refuse("it has more than 100 parts");
  let last: MaskableField = { property: "", message: root };
  return parts.map((part): Step => {
    if (last.map) {
      if (part === "*") refuse("a path cannot have a wildcard");
      const key = part.startsWith("`") ? part.slice(1, -1).replaceAll("``", "`") : part;
      last = { property: key, message: last.message };
      return { property: key, blank: () => ({}) };
    }
    const { typeName, create, fields } =
      last.message?.() ?? refuse(`${last.name ?? last.property} can only be named whole`);
    // JSON turns every path into snake case, whatever the schema's own style is.
    const inCamelCase = part.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
    last =
      fields.find(({ name, property }) => (name ?? property) === part) ??
      fields.find(({ property }) => property === inCamelCase) ??
      refuse(`${typeName} has no field ${JSON.stringify(part.slice(0, 100))}`);
    return { property: last.property, oneof: last.oneof, blank: create };
  });
}

function copy(target: unknown, source: unknown, [step, ...rest]: Step[]): unknown {
  if (!step) return source;
  // Clearing a field of a message that is absent does not make it present.
  if ((target ?? source ?? null) === null) return target;
  const { property, oneof } = step;
  const result: Holder = { ...holderOf(target, step) };
  const before = valueIn(result, step);
  const value = copy(before, valueIn(holderOf(source, step), step), rest);
  if (value !== undefined) setOwn(result, oneof ?? property, oneof === undefined ? value : { case: property, value });
  else if (before !== undefined) delete result[oneof ?? property];
  return result;
}

function holderOf(value: unknown, { property, blank }: Step): Holder {
  try {
    return asPlain(value ?? blank());
  } catch (error) {
    throw error instanceof Failure ? new TypeError(`Cannot reach ${property}: ${error.reason}.`) : error;
  }
}

function valueIn(holder: Holder, { property, oneof }: Step): unknown {
  const value = getOwn(holder, oneof ?? property);
  if (oneof === undefined) return value;
  return (value as Holder | undefined)?.case === property ? (value as Holder).value : undefined;
}
