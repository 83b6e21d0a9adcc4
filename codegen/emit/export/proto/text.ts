import { type Catalog, type Described, type Field, isStringEnum, type Range } from "../../../model/index.js";
import { wireFormats } from "../../../wire/index.js";

export function protoIdentifier(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name;
  const cleaned = name.replace(/\W+/g, "_").replace(/^_+|_+$/g, "");
  return /^[A-Za-z]/.test(cleaned) ? cleaned : `x${cleaned}`;
}

/** What protoc calls a field in JSON when the file does not say. */
export function defaultJsonName(name: string): string {
  return name.replace(/_+(.?)/g, (_, next: string) => next.toUpperCase());
}

function escapeBytes(bytes: Iterable<number>): string {
  const isPlain = (byte: number): boolean => byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x5c;
  const escaped = [...bytes].map((byte) =>
    isPlain(byte) ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, "0")}`,
  );
  return `"${escaped.join("")}"`;
}

export function quoted(text: string): string {
  return escapeBytes(new TextEncoder().encode(text));
}

/** The description, then `notes`, as comment lines. */
export function comment({ description }: Partial<Described>, ...notes: (string | false | undefined)[]): string[] {
  const text = [description?.trim(), ...notes].filter(Boolean).join("\n");
  if (text === "") return [];
  return text
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => `// ${line.replace(/[\p{Cc}\p{Bidi_Control}]/gu, " ")}`.trimEnd());
}

export function block(head: string, lines: string[]): string[] {
  return lines.length === 0 ? [`${head} {}`] : [`${head} {`, ...lines.map((line) => line && `  ${line}`), "}"];
}

/** Groups of lines, with a blank line between each two. */
export function paragraphs(groups: string[][]): string[] {
  return groups.filter((group) => group.length > 0).flatMap((group, index) => (index > 0 ? ["", ...group] : group));
}

export function withOptions(statement: string, options: (string | false | undefined)[]): string {
  const list = options.filter(Boolean).join(", ");
  return list ? `${statement} [${list}];` : `${statement};`;
}

export function reservations(numbers: Range[], names: string[], isEdition: boolean): string[] {
  const ranges = numbers.map(([first, last]) => (first === last ? first : `${first} to ${last}`));
  const spelled = names
    .filter((name) => name === protoIdentifier(name))
    .map((name) => (isEdition ? name : quoted(name)));
  return [ranges, spelled].filter((list) => list.length > 0).map((list) => `reserved ${list.join(", ")};`);
}

const floatWords = new Map([
  ["NaN", "nan"],
  ["Infinity", "inf"],
  ["-Infinity", "-inf"],
  ["-0", "-0.0"],
]);

/** A field's default as a constant, if Protobuf can declare it. */
export function defaultConstant(
  catalog: Catalog,
  field: Field,
  memberName: (id: string, value: number) => string | undefined,
): string | undefined {
  const value = field.default;
  if (value === undefined || typeof value === "object" || field.presence === "implicit") return undefined;
  const type = catalog.resolve(field.type);
  const declaration = catalog.declarationOf(type);
  if (declaration?.kind === "enum") {
    return isStringEnum(declaration) ? quoted(String(value)) : memberName(declaration.id, Number(value));
  }
  const form = type.kind === "scalar" ? wireFormats.protobuf.form(type) : "message";
  if (form === "message") return undefined;
  if (form === "binary") return escapeBytes([...atob(String(value))].map((byte) => byte.charCodeAt(0)));
  if (form === "string") return quoted(String(value));
  return floatWords.get(String(value)) ?? String(value);
}
