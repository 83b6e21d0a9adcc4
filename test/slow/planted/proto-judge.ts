import { chooser } from "./generated.js";

const signed = [0, 1, 20, -3, 2 ** 31 - 1];
const unsigned = [0, 1, 20, 2 ** 32 - 1];
const values = {
  bool: [true, false],
  string: ["", "a", "hello", "é"],
  bytes: [[], [97], [255, 254]].map((bytes) => Uint8Array.from(bytes)),
  float: [0, 20, 0.5, -1.25, 2 ** 40],
  double: [0, 20, 0.1, -1e300],
  timestamp: [{ seconds: 1700000000n, nanos: 5 }],
  int32: signed,
  sint32: signed,
  uint32: unsigned,
  fixed32: unsigned,
  ...Object.fromEntries(["int64", "sint64", "sfixed64"].map((name) => [name, [0n, 1n, 20n, -3n, 2n ** 62n + 1n]])),
  ...Object.fromEntries(["uint64", "fixed64"].map((name) => [name, [0n, 1n, 20n, 2n ** 64n - 1n]])),
};

const find = ({ schema }, id) => schema.declarations.find((declaration) => declaration.id === id);

/** The messages inside it are blank, so that only the changed message's own fields are in play. */
function invent(end, type, random, isOutermost = false) {
  const pick = chooser(random);
  if (type.kind === "scalar") return pick(values[type.name]);
  if (type.kind === "list") return Array.from({ length: random(3) }, () => invent(end, type.item, random));
  if (type.kind === "map") return { key: invent(end, type.value, random) };
  const declaration = find(end, type.id);
  if (declaration.kind === "enum") return pick(declaration.values).value;
  const value = end.load(declaration.module)[`create${declaration.name}`]();
  for (const { property, oneof, type: part } of isOutermost ? declaration.fields.filter(() => random(3)) : []) {
    const item = invent(end, part, random);
    Object.assign(value, oneof ? { [oneof]: { case: property, value: item } } : { [property]: item });
  }
  return value;
}

/** What a field says, as text that is the same for 5, 5n and "5", for one item and a list of it, and for zero and nothing. */
function meaningOf(end, type, value) {
  if (value === undefined) return "";
  if (type.kind === "list")
    return value.map((item) => meaningOf(end, type.item, item) || (value.length > 1 ? "0" : "")).join();
  if (type.kind === "map") return Object.keys(value).join();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("latin1");
  const declaration = type.kind === "reference" && find(end, type.id);
  if (declaration?.kind === "enum")
    return value === 0 ? "" : (declaration.values.find((each) => each.value === value)?.name ?? `#${value}`);
  // A time is the same as the text that ProtoJSON gives it.
  if (type.name === "timestamp")
    return new Date(Number(value.seconds) * 1000)
      .toISOString()
      .replace("000Z", `${`${value.nanos}`.padStart(9, "0")}Z`);
  if (declaration?.wellKnown === "duration") return `${value.seconds}s`;
  if (typeof value === "object") return "set";
  if (typeof value === "string" && value !== "0") return Buffer.from(value).toString("latin1");
  return Number(value) === 0 ? "" : String(Number.isInteger(Number(value)) ? BigInt(value) : value);
}

function meaningsOf(end, message, value, rename) {
  const meanings = message.fields.map(({ name, property, oneof, type }) => {
    const item = oneof ? (value[oneof]?.case === property ? value[oneof].value : undefined) : value[property];
    return [rename(name), meaningOf(end, type, item).split(",").map(rename).join()];
  });
  return Object.fromEntries(meanings);
}

/** What goes wrong when each end reads what the other wrote of the changed message, or of one that has the changed enum. */
export function judgeProto(older, newer, { owner, kind, renamed = [] }, random) {
  const uses = ({ type }) => (type.id ?? type.item?.id) === owner;
  const id =
    find(older, owner).kind === "message"
      ? owner
      : older.schema.declarations.find(({ fields }) => fields?.some(uses))?.id;
  const rename = (name) => (name === renamed[1] ? renamed[0] : name);
  const harms = [];
  for (const [direction, writer, reader] of id
    ? [
        ["backward", older, newer],
        ["forward", newer, older],
      ]
    : []) {
    const [written, expected] = [find(writer, id), find(reader, id)];
    const payloads = Array.from({ length: 60 }, () => invent(writer, { kind: "reference", id }, random, true));
    for (const format of ["protobuf", "msgpack", "json"]) {
      const isHarmed = (value) => {
        const bytes = writer.load(`${written.module}.${format}`)[`encode${written.name}`](value);
        const wrote = meaningsOf(writer, written, value, rename);
        let read;
        try {
          read = meaningsOf(
            reader,
            expected,
            reader.load(`${expected.module}.${format}`)[`decode${expected.name}`](bytes),
            rename,
          );
        } catch {
          return true;
        }
        // A value that one end does not know is no harm while it keeps its number, or is news to an older reader.
        const isNews = (name) =>
          (kind.includes("add an enum") && wrote[name].includes("PLANTED")) ||
          (kind.includes("remove an enum") && read[name].includes("#"));
        return Object.keys(read).some((name) => read[name] !== (wrote[name] ?? "") && !isNews(name));
      };
      const value = payloads.find(isHarmed);
      if (value !== undefined) harms.push({ direction, format, value });
    }
  }
  return { harms, holder: id };
}
