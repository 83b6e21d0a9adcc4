import type { Position } from "../../model/index.js";
import { Edition } from "./editions.js";
import type {
  EnumNode,
  FieldNode,
  FileNode,
  MemberNode,
  MessageNode,
  Node,
  OneofNode,
  OptionStatement,
  Scope,
} from "./tree.js";

export function newFile(path: string, location: string): FileNode {
  return {
    kind: "file",
    path,
    fullName: "",
    position: { file: location, line: 1, column: 1 },
    edition: Edition.proto2,
    options: [],
    imports: [],
    messages: [],
    enums: [],
    extensions: [],
    services: [],
    skipped: new Set(),
  };
}

export interface Named {
  name: string;
  position: Position;
}

/** A member with its `own` properties, and those that all members have. */
export function newMember<Parent extends Node, const Kind extends MemberNode["kind"], Own extends object>(
  kind: Kind,
  parent: Parent,
  { name, position }: Named,
  own: Own,
) {
  const options: OptionStatement[] = [];
  return { kind, name, fullName: "", position, parent, file: fileOf(parent), options, ...own };
}

export function addMessage(parent: Scope, named: Named): MessageNode {
  const message: MessageNode = newMember("message", parent, named, {
    fields: [],
    oneofs: [],
    messages: [],
    enums: [],
    extensions: [],
    extensionRanges: [],
    reserved: { ranges: [], names: [] },
  });
  parent.messages.push(message);
  return message;
}

export function addEnum(parent: Scope, named: Named): EnumNode {
  const node: EnumNode = newMember("enum", parent, named, { values: [], reserved: { ranges: [], names: [] } });
  parent.enums.push(node);
  return node;
}

export function addOneof(parent: MessageNode, named: Named): OneofNode {
  const oneof: OneofNode = newMember("oneof", parent, named, { fields: [] });
  parent.oneofs.push(oneof);
  return oneof;
}

export type FieldParts = Pick<FieldNode, "label" | "type" | "number" | "numberPosition" | "oneof" | "extendee">;

export function addField(parent: Scope, named: Named, parts: FieldParts): FieldNode {
  const field: FieldNode = newMember("field", parent, named, parts);
  (parent.kind === "message" && !parts.extendee ? parent.fields : parent.extensions).push(field);
  parts.oneof?.fields.push(field);
  return field;
}

export function fileOf(node: Node): FileNode {
  return node.kind === "file" ? node : node.file;
}

/** Everything below `node`, each parent before its children. */
export function membersOf(node: Node, found: MemberNode[] = []): MemberNode[] {
  for (const children of childrenOf(node)) {
    for (const child of children) {
      found.push(child);
      membersOf(child, found);
    }
  }
  return found;
}

function childrenOf(node: Node): MemberNode[][] {
  switch (node.kind) {
    case "file":
      return [node.messages, node.enums, node.services, node.extensions];
    case "message":
      return [node.oneofs, node.fields, node.enums, node.extensionRanges, node.extensions, node.messages];
    case "enum":
      return [node.values];
    case "service":
      return [node.methods];
    default:
      return [];
  }
}

const indexes = new WeakMap<Named[], Map<string, Named>>();

/** Looks a name up in a list that no longer changes, at a cost that does not grow with the list. */
export function findNamed<Member extends Named>(members: Member[], name: string): Member | undefined {
  const index = indexes.get(members) ?? new Map(members.toReversed().map((member) => [member.name, member]));
  indexes.set(members, index);
  return index.get(name) as Member | undefined;
}
