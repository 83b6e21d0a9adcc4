import { fromBase64 } from "../bytes/base64-text.js";
import { decodeUtf8 } from "../bytes/platform.js";
import { visitFields } from "./wire-fields.js";

// As much of a .proto file as it takes to go between a message's name and its indexes.

/** A package or a message, with the messages in it. The entry types of maps do not count. */
export interface Outline {
  name: string;
  messages: Outline[];
}

export interface DescribedFile extends Outline {
  path: string;
  imports: string[];
  /** Its FileDescriptorProto. */
  bytes: Uint8Array;
}

function fieldsOf(message: Uint8Array, wanted: number): Uint8Array[] {
  const found: Uint8Array[] = [];
  const isWhole = visitFields(message, ({ number, bytes }) => number === wanted && found.push(bytes));
  if (!isWhole) throw new TypeError("The descriptors are not well-formed Protobuf.");
  return found;
}

function textsOf(message: Uint8Array, number: number): string[] {
  return fieldsOf(message, number).map((bytes) => decodeUtf8(bytes, 0, bytes.length) ?? "");
}

/** The files of a FileDescriptorSet. The numbers here are those of descriptor.proto. */
export function describedFiles(set: Uint8Array): DescribedFile[] {
  return fieldsOf(set, 1).map(describedFile);
}

function describedFile(bytes: Uint8Array): DescribedFile {
  const [[path = ""], [name = ""]] = [textsOf(bytes, 1), textsOf(bytes, 2)];
  return { path, name, imports: textsOf(bytes, 3), messages: describedMessages(fieldsOf(bytes, 4)), bytes };
}

function describedMessages(messages: Uint8Array[]): Outline[] {
  const isMapEntry = (options: Uint8Array): boolean => fieldsOf(options, 7).some(([flag]) => flag === 1);
  return messages
    .filter((message) => !fieldsOf(message, 7).some(isMapEntry))
    .map((message) => ({ name: textsOf(message, 1)[0] ?? "", messages: describedMessages(fieldsOf(message, 3)) }));
}

/** Confluent's registry gives a descriptor in base64 when it is asked to. Others give the text all the same. */
export function outlineOf(schema: string): Outline {
  if (/^[\w+/=\s]*$/.test(schema)) return describedFile(fromBase64(schema));
  const bare = schema.replace(/\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g, " ");
  const file: Outline = { name: /(?:^|[;}])\s*package\s+([\w.]+)\s*;/.exec(bare)?.[1] ?? "", messages: [] };
  const open = [file];
  for (const [text, message, group] of bare.matchAll(/\bmessage\s+(\w+)\s*\{|\bgroup\s+([A-Z]\w*)\s*=[^{;]*\{|[{}]/g)) {
    const parent = open.at(-1) ?? file;
    const name = message ?? group;
    if (name) parent.messages.push({ name, messages: [] });
    if (text === "}") open.pop();
    else open.push(name ? (parent.messages.at(-1) as Outline) : parent);
  }
  return file;
}

export function typeNameAt(file: Outline, indexes: readonly number[]): string | undefined {
  const names = file.name ? [file.name] : [];
  let outline: Outline | undefined = file;
  for (const index of indexes) {
    outline = outline.messages[index];
    if (!outline) return undefined;
    names.push(outline.name);
  }
  return names.join(".");
}

export function indexesOf(file: Outline, typeName: string): number[] | undefined {
  const prefix = file.name && `${file.name}.`;
  let outline: Outline | undefined = file;
  const indexes = typeName
    .slice(prefix.length)
    .split(".")
    .map((part) => {
      const index = outline?.messages.findIndex(({ name }) => name === part) ?? -1;
      outline = outline?.messages[index];
      return index;
    });
  return outline && typeName.startsWith(prefix) ? indexes : undefined;
}
