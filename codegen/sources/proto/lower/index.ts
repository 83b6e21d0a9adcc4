import type { Declaration, Enum, Message, Method, Range, Service, Validation } from "../../../model/index.js";
import { modulePath, scalar, typeIdentifier } from "../../../model/index.js";
import type { SourceResult } from "../../source.js";
import { customJsonString, isClosed, isMessageSet, lastOf, option } from "../facts.js";
import type { Symbols } from "../link/symbols.js";
import { customOption } from "../settings/json.js";
import type { EnumNode, FieldNode, MessageNode, OneofNode, Scope, ServiceNode } from "../tree.js";
import { described, lowerField } from "./fields.js";
import { propertiesOf } from "./properties.js";
import { wellKnownRole } from "./well-known.js";

/** Turns linked files into the model. What is not in an entry is marked as imported. */
export function lower(symbols: Symbols): SourceResult {
  const definitions = [...symbols.all()];
  const extensions = new Map<MessageNode, FieldNode[]>();
  for (const field of definitions) {
    const extendee = field.kind === "field" ? field.extendee?.target : undefined;
    if (!extendee || field.kind !== "field") continue;
    if (!extensions.has(extendee)) extensions.set(extendee, []);
    extensions.get(extendee)?.push(field);
  }

  // A map's entry type is hidden, unless a method names it.
  const ofMethods = new Set(
    definitions.flatMap((node) => (node.kind === "method" ? [node.input.target, node.output.target] : [])),
  );
  const declarations: Declaration[] = [];
  const services: Service[] = [];
  for (const node of definitions) {
    const { isEntry } = node.file;
    if (node.kind === "service" && isEntry) services.push(lowerService(node));
    if (node.kind === "enum") declarations.push(markImported(lowerEnum(node), !isEntry));
    if (node.kind !== "message" || (node.entryOf && !ofMethods.has(node))) continue;
    const added = extensions.get(node) ?? [];
    // An extension is reached through its extendee, so that is generated too. A custom option is not data.
    const isExtended = added.some(({ file }) => file.isEntry) && !node.fullName.startsWith("google.protobuf.");
    declarations.push(markImported(lowerMessage(node, added, symbols), !isEntry && !isExtended));
  }
  return { declarations, services };
}

function markImported(declaration: Declaration, imported: boolean): Declaration {
  return imported ? { ...declaration, imported } : declaration;
}

function segmentsOf(node: Scope | EnumNode | ServiceNode): string[] {
  return node.kind === "file" ? [] : [...segmentsOf(node.parent), node.name];
}

function named(node: MessageNode | EnumNode | ServiceNode) {
  const { fullName, file } = node;
  return { fullName, name: typeIdentifier(segmentsOf(node)), module: modulePath(file.path), ...described(node) };
}

function reservedOf(node: MessageNode | EnumNode): { numbers: Range[]; names: string[] } | undefined {
  const { ranges, names } = node.reserved;
  if (ranges.length + names.length === 0) return undefined;
  return { numbers: ranges.map((range) => [range.first, lastOf(range, node)]), names: names.map(({ name }) => name) };
}

/** Confluent's way to name a message. The entry types of maps do not count, as a file's text has none. */
function indexesOf(node: Scope): number[] {
  if (node.kind === "file") return [];
  const index = node.parent.messages.indexOf(node);
  const entries =
    node.parent.kind === "file" ? [] : node.parent.messages.slice(0, index).filter(({ entryOf }) => entryOf);
  return [...indexesOf(node.parent), index - entries.length];
}

function validationOf(
  node: MessageNode | FieldNode | OneofNode,
  symbols: Symbols,
): { validation: Validation } | undefined {
  const validation = node.settings && customOption(node, `buf.validate.${node.kind}`, symbols);
  return validation ? { validation: validation as Validation } : undefined;
}

function lowerMessage(node: MessageNode, extensions: FieldNode[], symbols: Symbols): Declaration {
  const id = node.fullName;
  const role = wellKnownRole(node);
  const place = !node.entryOf && { messageIndexes: indexesOf(node) };
  if (role === "timestamp") return { kind: "alias", id, ...named(node), ...place, type: scalar("timestamp") };
  const properties = propertiesOf(node);
  const fields = [...node.fields, ...extensions.toSorted((a, b) => a.number - b.number)];
  const reserved = reservedOf(node);
  const message: Message = {
    kind: "message",
    id,
    ...named(node),
    ...place,
    ...validationOf(node, symbols),
    fields: fields.flatMap((field) => {
      const lowered = lowerField(field, properties);
      return lowered ? Object.assign(lowered, validationOf(field, symbols)) : [];
    }),
    oneofs: node.oneofs.flatMap((oneof) => {
      const property = properties.get(oneof);
      return property ? { name: oneof.name, property, ...described(oneof), ...validationOf(oneof, symbols) } : [];
    }),
    layout: "map",
    jsonOmitsZero: true,
    jsonNullIsAbsent: true,
  };
  if (reserved) message.reserved = { ...reserved, keys: reserved.numbers };
  if (role) message.wellKnown = role;
  if (isMessageSet(node)) message.messageSet = true;
  return message;
}

function lowerEnum(node: EnumNode): Enum {
  const reserved = reservedOf(node);
  return {
    kind: "enum",
    id: node.fullName,
    ...named(node),
    values: node.values.map((value) => {
      const jsonName = customJsonString(value);
      return {
        name: value.name,
        value: value.number,
        ...(jsonName !== undefined && { jsonName }),
        ...described(value),
      };
    }),
    json: node.fullName === "google.protobuf.NullValue" ? "null" : "name",
    ...(isClosed(node) && { closed: true }),
    ...(reserved && { reserved }),
  };
}

function lowerService(node: ServiceNode): Service {
  const methods = node.methods.flatMap((method) => {
    const { name, clientStreaming, serverStreaming } = method;
    const [input, output] = [method.input.target?.fullName, method.output.target?.fullName];
    if (!input || !output) return [];
    const lowered: Method = { name, input, output, clientStreaming, serverStreaming, ...described(method) };
    const level = option(method, "idempotency_level");
    if (level === "IDEMPOTENT" || level === "NO_SIDE_EFFECTS") lowered.idempotency = level;
    return lowered;
  });
  return { ...named(node), methods };
}
