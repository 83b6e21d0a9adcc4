import type { Diagnostics } from "../../../model/index.js";
import { isCanonical } from "../load.js";
import { splitFields } from "../settings/wire.js";
import type { FileNode } from "../tree.js";
import { decodeDescriptor, type FileDescriptor } from "./descriptors.js";
import { keepEncoded } from "./encoded.js";
import { DescriptorReader } from "./reader.js";

/** A binary FileDescriptorSet or buf image. */
export interface DescriptorSet {
  bytes: Uint8Array;
  location: string;
  /** The files to generate. The default is all but those that buf marks as imports, and those of google/protobuf. */
  only?: string[];
}

export function readDescriptorSet(
  { bytes, location, only }: DescriptorSet,
  diagnostics: Diagnostics,
): { file: FileNode; isImport: boolean }[] {
  const refuse = (): [] => {
    const remedy = "Make one with protoc --include_imports --descriptor_set_out, or with buf build -o.";
    diagnostics.error(undefined, `${location} is not a binary FileDescriptorSet.`, remedy);
    return [];
  };
  const descriptors = decodeSet(bytes);
  if (!descriptors) return refuse();
  const paths = new Set(descriptors.map(([{ name }]) => name));
  const wanted = only && new Set(only);
  return descriptors.flatMap(([descriptor, encoded]) => {
    const file = new DescriptorReader(descriptor, diagnostics).read();
    try {
      keepEncoded(file, encoded);
    } catch {
      // The decoder above lets a damaged length through, which this stricter walk does not.
      return refuse();
    }
    // A set need not hold the files that are imported only for their options.
    for (const name of descriptor.optionDependency.filter((path) => paths.has(path))) {
      file.imports.push({ name, modifier: "option", position: file.position });
    }
    const isImport = descriptor.buf?.isImport ?? file.path.startsWith("google/protobuf/");
    return { file, isImport: wanted ? !wanted.has(file.path) : isImport };
  });
}

function decodeSet(bytes: Uint8Array): [descriptor: FileDescriptor, encoded: string][] | undefined {
  try {
    const { file } = decodeDescriptor<{ file: FileDescriptor[] }>("FileDescriptorSet", bytes);
    // A file's name becomes an output path, so it must stay below the output folder.
    if (file.length === 0 || !file.every(({ name = "" }) => isCanonical(name))) return undefined;
    const encoded = splitFields(Buffer.from(bytes).toString("latin1")).filter(({ number }) => number === 1);
    return file.map((descriptor, index) => [descriptor, encoded[index]?.bytes ?? ""]);
  } catch {
    return undefined;
  }
}
