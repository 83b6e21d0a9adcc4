import { joinField, splitFields } from "../settings/wire.js";
import type { FileNode, Node } from "../tree.js";

// What a descriptor set holds that can only be read once its files are linked. The numbers are descriptor.proto's.

const sourceCodeInfo = 9;
const bufExtension = 8042;

/** Leaves on the file its own descriptor, and on each node the bytes of its options. */
export function keepEncoded(file: FileNode, descriptor: string): void {
  const fields = splitFields(descriptor).filter(({ number }) => number !== sourceCodeInfo && number !== bufExtension);
  file.descriptor = fields.map(joinField).join("");
  keepOptions(file, file.descriptor);
}

function keepOptions(node: Node, descriptor: string): void {
  const [options, children = {}] = layoutOf(node);
  const counts = new Map<number, number>();
  for (const { number, bytes } of splitFields(descriptor)) {
    if (number === options) node.encodedOptions = (node.encodedOptions ?? "") + bytes;
    const index = counts.get(number) ?? 0;
    counts.set(number, index + 1);
    const child = children[number]?.[index];
    if (child) keepOptions(child, bytes);
  }
}

function layoutOf(node: Node): [options: number, children?: Record<number, Node[]>] {
  switch (node.kind) {
    case "file":
      return [8, { 4: node.messages, 5: node.enums, 6: node.services, 7: node.extensions }];
    case "message":
      return [7, { 2: node.fields, 3: node.messages, 4: node.enums, 6: node.extensions, 8: node.oneofs }];
    case "enum":
      return [3, { 2: node.values }];
    case "service":
      return [3, { 2: node.methods }];
    default:
      return [{ field: 8, oneof: 2, method: 4, "enum value": 3, "extension range": 3 }[node.kind]];
  }
}
