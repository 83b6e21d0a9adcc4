import { Diagnostics, type Json } from "../model/index.js";
import { parseDocument } from "./document/index.js";
import { isObject } from "./json-schema/json.js";
import { encodeDescriptor } from "./proto/descriptor-set/descriptors.js";
import type { DescriptorSet } from "./proto/index.js";
import type { SourceFile } from "./source.js";

/** The extensions that descriptor.proto is read with, by their names in JSON. */
const knownExtensions = new Map([
  ["bufExtension", "buf"],
  ["[pb.enumvalue.json]", "json"],
]);

/** The descriptor set that a file holds as JSON or YAML, as `buf build -o image.json` writes it, if it holds one. */
export function readDescriptorImage(file: SourceFile, diagnostics: Diagnostics): DescriptorSet | undefined {
  // A look at the start spares every JSON Schema a second parse.
  if (!/\bfile"?\s*:\s*[[-]/.test(file.text.slice(0, 1000))) return undefined;
  const document = parseDocument(file, new Diagnostics());
  const files = document && isObject(document.value) ? document.value.file : undefined;
  if (!document || !Array.isArray(files) || !files.some((one) => isObject(one) && /\.proto$/.test(String(one.name))))
    return undefined;
  const customOptions = new Set<string>();
  const { location } = file;
  try {
    const bytes = encodeDescriptor("FileDescriptorSet", renamed({ file: files }, customOptions) as object);
    if (customOptions.size > 0) {
      const message = `Custom options are not read from this form of a descriptor set: ${[...customOptions].join(", ")}.`;
      diagnostics.notice(
        document.positionOf([]),
        message,
        "To keep them, give the binary form, as from buf build -o image.binpb.",
      );
    }
    return { bytes, location };
  } catch (error) {
    const message = `This is not a FileDescriptorSet: ${(error as Error).message}.`;
    diagnostics.error(document.positionOf([]), message, "Build it again, with buf build -o.");
    return { bytes: new Uint8Array(), location };
  }
}

/** With the names that protobufjs gives to fields. */
function renamed(value: Json, customOptions: Set<string>): Json {
  if (Array.isArray(value)) return value.map((item) => renamed(item, customOptions));
  if (!isObject(value)) return value;
  const entries = Object.entries(value).flatMap(([written, member]) => {
    const name = written.startsWith("[")
      ? written
      : written.replace(/_([a-z\d])/g, (_, letter) => letter.toUpperCase());
    if (knownExtensions.has(name) || !name.startsWith("["))
      return [[knownExtensions.get(name) ?? name, renamed(member, customOptions)]];
    customOptions.add(name.slice(1, -1));
    return [];
  });
  return Object.fromEntries(entries);
}
