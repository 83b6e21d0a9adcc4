import { BinaryReader } from "@bufbuild/protobuf/wire";

/** The built-in copies of these have the types of protoc's, but not all its options. */
const approximate = /^google\/protobuf\/(descriptor|api|type|compiler\/plugin|\w+_(features|options))\.proto$/;

/** Where the descriptors of a model are not, byte for byte, the files of protoc's FileDescriptorSet. */
export function descriptorDifferences({ descriptors: { files } }, set) {
  const theirs = [];
  for (const reader = new BinaryReader(set); reader.pos < reader.len; ) {
    reader.tag();
    theirs.push(Buffer.from(reader.bytes()));
  }
  if (theirs.length !== files.length) return [`${files.length} files, where protoc has ${theirs.length}`];
  return files.flatMap(({ path, descriptor }, index) => {
    const [mine, expected] = [Buffer.from(descriptor, "base64"), theirs[index]];
    if (mine.equals(expected) || approximate.test(path)) return [];
    const start = Math.max(mine.subarray(8).findIndex((byte, at) => byte !== expected[at + 8]) - 30, 0);
    const excerpt = (bytes) => JSON.stringify(bytes.toString("latin1", start, start + 120));
    return `${path} has ${excerpt(mine)} where protoc has ${excerpt(expected)}`;
  });
}
