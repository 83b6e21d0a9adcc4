interface CommonField {
  id: number;
  type: string;
  protoName?: string;
  rule?: string;
  keyType?: string;
}

interface CommonType {
  values?: Record<string, number>;
  fields?: Record<string, CommonField>;
  oneofs?: Record<string, unknown>;
}

/** How protobufjs holds the well-known types of which it ships no .proto text. */
export interface CommonFile {
  nested: { google: { nested: { protobuf: { nested: Record<string, CommonType> } } } };
}

export function printCommonFile({ nested }: CommonFile): string {
  const types = Object.entries(nested.google.nested.protobuf.nested).map(([name, type]) => printType(name, type));
  return ['syntax = "proto3";', "package google.protobuf;", ...types].join("\n");
}

function printType(name: string, { values, fields = {}, oneofs = {} }: CommonType): string {
  if (values) {
    const members = Object.entries(values).map(([member, number]) => `${member} = ${number};`);
    return `enum ${name} { ${members.join(" ")} }`;
  }
  const body = Object.entries(fields)
    .map(([key, { id, type, protoName = key, rule = "", keyType }]) => {
      return `${rule} ${keyType ? `map<${keyType}, ${type}>` : type} ${protoName} = ${id};`;
    })
    .join("\n");
  // Only Value has a oneof, and all its fields are in it.
  const [oneof] = Object.keys(oneofs);
  return `message ${name} {\n${oneof ? `oneof ${oneof} {\n${body}\n}` : body}\n}`;
}
