import type { Diagnostics } from "../../../model/index.js";
import { isCanonical } from "../load.js";
import type { FileNode } from "../tree.js";
import { decodeDescriptor, type FileDescriptor } from "./descriptors.js";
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
  const descriptors = decodeSet(bytes);
  if (!descriptors) {
    const remedy = "Make one with protoc --include_imports --descriptor_set_out, or with buf build -o.";
    diagnostics.error(undefined, `${location} is not a binary FileDescriptorSet.`, remedy);
    return [];
  }
  const wanted = only && new Set(only);
  return descriptors.map((descriptor) => {
    const file = new DescriptorReader(descriptor, diagnostics).read();
    const isImport = descriptor.buf?.isImport ?? file.path.startsWith("google/protobuf/");
    return { file, isImport: wanted ? !wanted.has(file.path) : isImport };
  });
}

function decodeSet(bytes: Uint8Array): FileDescriptor[] | undefined {
  try {
    const { file } = decodeDescriptor<{ file: FileDescriptor[] }>("FileDescriptorSet", bytes);
    // A file's name becomes an output path, so it must stay below the output folder.
    return file.length > 0 && file.every(({ name = "" }) => isCanonical(name)) ? file : undefined;
  } catch {
    return undefined;
  }
}
