import { integerBounds, isInteger, type Json, type ScalarType, valueKind } from "../../codegen/model/index.js";
import { remember } from "../maps.js";

const powers = [5n, 7n, 8n, 15n, 16n, 24n, 31n, 32n, 53n, 63n, 64n].map((bits) => 1n << bits);

/** Where an integer's encoding or range changes, and the first that a float or a double rounds. Smallest first. */
const integerEdges = [
  ...[0n, 1n, -1n, 2n],
  ...powers.flatMap((power) => [power - 1n, power, power + 1n, 1n - power, -power, -power - 1n]),
];
const edgesOfIntegers = new Map<string, unknown[]>();

const floatEdges = [0, 1, -1, 0.5, Math.fround(0.1), 2 ** 24, 2 ** 31, 2 ** 64, 2 ** -149, 3.4028234663852886e38];
const finiteEdges = [...floatEdges, 0.1, 2 ** 24 + 1, 2 ** 53, Number.MIN_VALUE, Number.MAX_VALUE];
const nonFinite = [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];

const instants = [
  { seconds: 0n, nanos: 0 },
  { seconds: 1n, nanos: 0 },
  { seconds: -1n, nanos: 999_000_000 },
  { seconds: 1_577_836_800n, nanos: 123_456_700 },
  { seconds: 2n ** 34n, nanos: 0 },
];

/** The values at which a scalar is most likely to be misread. The first is its zero value, and they grow from there. */
export function scalarEdges(type: ScalarType): unknown[] {
  const { name } = type;
  if (isInteger(name)) {
    const [minimum, maximum] = boundsOf(type);
    return remember(edgesOfIntegers, `${name} ${type.representation}`, () =>
      integerEdges.filter((edge) => edge >= minimum && edge <= maximum).map((edge) => integerValue(type, edge)),
    ).slice();
  }
  switch (name) {
    case "bool":
      return [false, true];
    case "float":
      return [...floatEdges, ...nonFinite];
    case "double":
      return [...finiteEdges, ...nonFinite];
    case "number":
      return finiteEdges;
    case "string":
      return ["", "a", "1", "é", "true", "abcd", 'a "quoted"\n\\ line', "日本語 🙂", "long ".repeat(30)];
    case "bytes":
      return [[], [0x61], [0xff], [0], [0x08, 0x01], [0xfb, 0xff, 0xfe]].map((bytes) => Uint8Array.from(bytes));
    case "uuid":
      return ["00000000-0000-0000-0000-000000000000", "123e4567-e89b-12d3-a456-426614174000"];
    case "decimal":
      return ["0", "1", "-1", "1.50", "79228162514264337593543950335"];
    case "timestamp":
      return type.representation === "date"
        ? instants.map(({ seconds, nanos }) => new Date(Number(seconds) * 1000 + Math.floor(nanos / 1e6)))
        : [...instants, { seconds: 0n, nanos: 1 }];
    case "datetimeoffset":
      return [0, 540, -210].flatMap((offsetMinutes) => instants.map((instant) => ({ ...instant, offsetMinutes })));
    case "duration":
      return [
        { seconds: 0n, nanos: 0 },
        { seconds: 1n, nanos: 0 },
        { seconds: 0n, nanos: 100 },
        { seconds: -1n, nanos: -500_000_000 },
        { seconds: 315_576_000_000n, nanos: 0 },
      ];
  }
}

/** The range of an integer type, narrowed to what its representation holds. A bool counts as 0 or 1. */
export function boundsOf({ name, representation }: ScalarType): readonly [minimum: bigint, maximum: bigint] {
  if (!isInteger(name)) return [0n, 1n];
  const [minimum, maximum] = integerBounds[name];
  if (representation !== "number") return [minimum, maximum];
  return [minimum < 0n ? integerBounds.integer[0] : 0n, integerBounds.integer[1]];
}

export function integerValue(type: ScalarType, integer: bigint): number | bigint | string {
  const kind = valueKind(type);
  if (kind === "bigint") return integer;
  return kind === "string" ? String(integer) : Number(integer);
}

/** The value of a default, from the form that it has in the model. */
export function scalarDefault(type: ScalarType, declared: Json): unknown {
  if (typeof declared !== "string" && typeof declared !== "number") return declared;
  if (isInteger(type.name)) return /^-?\d+$/.test(String(declared)) ? integerValue(type, BigInt(declared)) : declared;
  if (type.name === "bytes") return new Uint8Array(Buffer.from(String(declared), "base64"));
  if (type.name === "float") return Math.fround(Number(declared));
  return valueKind(type) === "number" ? Number(declared) : declared;
}
