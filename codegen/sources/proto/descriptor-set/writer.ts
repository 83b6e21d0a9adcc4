import type { Descriptors } from "../../../model/index.js";
import { Edition, usesEditions } from "../editions.js";
import { enumOf, jsonNameOf, lastOf, targetOf } from "../facts.js";
import { optionsMessageOf, standardMessage } from "../link/index.js";
import type { Symbols } from "../link/symbols.js";
import { membersOf } from "../nodes.js";
import { encodeSettings } from "../settings/encode.js";
import { customOption } from "../settings/json.js";
import { toByteString } from "../syntax/strings.js";
import type {
  EnumNode,
  FieldNode,
  FileNode,
  Import,
  MessageNode,
  Node,
  NumberRange,
  Setting,
  Settings,
} from "../tree.js";
import { defaultText } from "./default-text.js";

/** Describes linked files, which come each after its imports. */
export function describeFiles(files: FileNode[], symbols: Symbols): Descriptors {
  const writer = new DescriptorWriter(symbols);
  const nodes = files.filter(({ isEntry }) => isEntry).flatMap((file) => [file, ...membersOf(file)]);
  return {
    files: files.map((file) => ({
      path: file.path,
      descriptor: Buffer.from(file.descriptor ?? writer.write(file), "latin1").toString("base64"),
    })),
    options: nodes.flatMap((node) => customOptionsOf(node, symbols)),
  };
}

function customOptionsOf(node: Node, symbols: Symbols): Descriptors["options"] {
  const options = [...(node.settings?.keys() ?? [])].sort().flatMap((key) => {
    const value = customOption(node, key.slice(1, -1), symbols);
    return value === undefined ? [] : [[key.slice(1, -1), value] as const];
  });
  if (options.length === 0 || node.kind === "extension range") return [];
  const owner = node.kind === "enum value" ? `${node.parent.fullName}.${node.name}` : node.fullName;
  return [[node.kind === "file" ? node.path : owner, Object.fromEntries(options)]];
}

/** A message of descriptor.proto, by the names of its fields. */
function record(fields: Record<string, Setting | Setting[] | undefined>): Settings {
  return new Map(Object.entries(fields).map(([name, value]) => [name, value === undefined ? [] : [value].flat()]));
}

/** Writes what `protoc --descriptor_set_out` does. */
class DescriptorWriter {
  readonly #symbols: Symbols;

  constructor(symbols: Symbols) {
    this.#symbols = symbols;
  }

  write(file: FileNode): string {
    const imports = file.imports.filter(({ modifier }) => modifier !== "option");
    const indexesOf = (wanted: Import["modifier"]): number[] =>
      imports.flatMap(({ modifier }, index) => (modifier === wanted ? index : []));
    const pathOf = ({ name, target }: Import): string => toByteString(target?.path ?? name);
    const isEdition = usesEditions(file.edition);
    const descriptor = record({
      name: toByteString(file.path),
      package: file.fullName || undefined,
      dependency: imports.map(pathOf),
      public_dependency: indexesOf("public"),
      weak_dependency: indexesOf("weak"),
      option_dependency: file.imports.filter(({ modifier }) => modifier === "option").map(pathOf),
      message_type: file.messages.map((message) => this.#message(message)),
      enum_type: file.enums.map((node) => this.#enum(node)),
      service: file.services.map((service) => {
        const methods = service.methods.map((method) =>
          record({
            ...this.#named(method),
            input_type: `.${method.input.target?.fullName}`,
            output_type: `.${method.output.target?.fullName}`,
            options: this.#options(method) ?? (method.hasBody && method.options.length === 0 ? "" : undefined),
            client_streaming: method.clientStreaming || undefined,
            server_streaming: method.serverStreaming || undefined,
          }),
        );
        return record({ ...this.#named(service), method: methods });
      }),
      extension: file.extensions.map((field) => this.#field(field)),
      options: this.#options(file),
      syntax: isEdition ? "editions" : file.edition === Edition.proto3 ? "proto3" : undefined,
      edition: isEdition ? file.edition : undefined,
    });
    return encodeSettings(descriptor, standardMessage("FileDescriptorProto"), this.#symbols);
  }

  #message(message: MessageNode): Settings {
    return record({
      ...this.#type(message),
      field: message.fields.map((field) => this.#field(field)),
      extension: message.extensions.map((field) => this.#field(field)),
      nested_type: message.messages.map((inner) => this.#message(inner)),
      enum_type: message.enums.map((node) => this.#enum(node)),
      extension_range: message.extensionRanges.flatMap((node) =>
        node.ranges.map((range) => record({ ...boundsOf(range, message), options: this.#options(node) })),
      ),
      oneof_decl: message.oneofs.map((oneof) => record(this.#named(oneof))),
    });
  }

  #field(field: FieldNode): Settings {
    const { type, parent, oneof, extendee, label = "optional" } = field;
    const kind = typeof type === "string" ? type : enumOf(field) ? "enum" : field.group ? "group" : "message";
    const target = targetOf(field);
    return record({
      ...this.#named(field),
      extendee: extendee && `.${extendee.target?.fullName}`,
      number: field.number,
      label: `LABEL_${label.toUpperCase()}`,
      type: `TYPE_${kind.toUpperCase()}`,
      type_name: target && `.${target.fullName}`,
      default_value: defaultText(field),
      oneof_index: oneof && parent.kind === "message" ? parent.oneofs.indexOf(oneof) : undefined,
      json_name: toByteString(jsonNameOf(field)),
      proto3_optional: (field.label === "optional" && field.file.edition === Edition.proto3) || undefined,
    });
  }

  #enum(node: EnumNode): Settings {
    const values = node.values.map((value) => record({ ...this.#named(value), number: value.number }));
    return record({ ...this.#type(node), value: values });
  }

  #type(node: MessageNode | EnumNode) {
    return {
      ...this.#named(node),
      reserved_range: node.reserved.ranges.map((range) => record(boundsOf(range, node))),
      reserved_name: node.reserved.names.map(({ name }) => toByteString(name)),
      visibility: node.visibility && `VISIBILITY_${node.visibility.toUpperCase()}`,
    };
  }

  #named(node: Exclude<Node, FileNode>): { name: string; options: string | undefined } {
    return { name: node.name, options: this.#options(node) };
  }

  #options(node: Node): string | undefined {
    const settings = impliedSettings(node) ?? node.settings;
    return (settings && encodeSettings(settings, optionsMessageOf(node, this.#symbols), this.#symbols)) || undefined;
  }
}

/** A map's entry is marked as one, and its key and value get the features of the map. */
function impliedSettings(node: Node): Settings | undefined {
  if (node.kind === "message") return node.entryOf && record({ map_entry: true });
  const map = node.kind === "field" && node.parent.kind === "message" ? node.parent.entryOf : undefined;
  return map && record({ features: map.settings?.get("features") });
}

/** A descriptor's range includes its end only in an enum. */
function boundsOf(range: NumberRange, owner: MessageNode | EnumNode): { start: number; end: number } {
  return { start: range.first, end: lastOf(range, owner) + (owner.kind === "enum" ? 0 : 1) };
}
