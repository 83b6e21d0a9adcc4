// Calls of generated functions as JSON, so that what a release returned can be compared with what a later one returns.

const tagged = {
  undefined: () => undefined,
  bigint: BigInt,
  number: Number,
  date: (time) => new Date(time),
  bytes: (hex) => Uint8Array.from(Buffer.from(hex, "hex")),
};

export function toStored(value) {
  if (value === undefined) return { $: ["undefined"] };
  if (typeof value === "bigint") return { $: ["bigint", String(value)] };
  if (Object.is(value, -0)) return { $: ["number", "-0"] };
  if (typeof value === "number" && !Number.isFinite(value)) return { $: ["number", String(value)] };
  if (value instanceof Date) return { $: ["date", value.getTime()] };
  if (value instanceof Uint8Array) return { $: ["bytes", Buffer.from(value).toString("hex")] };
  return mapChildren(value, toStored);
}

export function fromStored(value) {
  return Array.isArray(value?.$) ? tagged[value.$[0]](value.$[1]) : mapChildren(value, fromStored);
}

function mapChildren(value, change) {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => change(item));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, change(item)]));
}

/** What a call gives. The wording of errors and issues may change, so it is left out. */
export function outcomeOf(load, { file, name, parameters, options }) {
  const target = load(file)[name];
  const given = [...fromStored(parameters), ...(options ? [{ ...options, types: load("registry").types }] : [])];
  try {
    if (target.safeParse) return { returns: target.safeParse(...given).success };
    const result = target(...given);
    if (!name.startsWith("validate")) return { returns: toStored(result) };
    return { returns: result.ok || result.issues.map(({ path, keyword }) => `${path} ${keyword}`) };
  } catch (error) {
    const { name, code, path, issues } = error;
    return { throws: { name, code, path, keys: issues?.map(({ key }) => key) } };
  }
}
