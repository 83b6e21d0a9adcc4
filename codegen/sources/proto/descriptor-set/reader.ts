import type { Diagnostics, Position } from "../../../model/index.js";
import { Edition } from "../editions.js";
import { customJsonOption, option } from "../facts.js";
import { addEnum, addField, addMessage, addOneof, findNamed, type Named, newFile, newMember } from "../nodes.js";
import { describe } from "../syntax/comments.js";
import { labels, scalarNames } from "../syntax/fields.js";
import { toByteString, unescapeString } from "../syntax/strings.js";
import { maxMessageDepth } from "../syntax/types.js";
import type {
  Constant,
  EnumNode,
  FieldNode,
  FileNode,
  MemberNode,
  MessageNode,
  NumberRange,
  Scope,
  ServiceNode,
  Setting,
  Settings,
} from "../tree.js";
import type {
  EnumDescriptor,
  FieldDescriptor,
  FileDescriptor,
  MessageDescriptor,
  NamedDescriptor,
  Options,
  RangeDescriptor,
  SourceLocation,
  TypeDescriptor,
} from "./descriptors.js";

/** Rebuilds the tree that a file's text would have given. A `path` lists field numbers and indexes of descriptor.proto. */
export class DescriptorReader {
  readonly #descriptor: FileDescriptor;
  readonly #file: FileNode;
  readonly #locations: Map<string, SourceLocation>;
  readonly #diagnostics: Diagnostics;

  constructor(descriptor: FileDescriptor, diagnostics: Diagnostics) {
    const { name = "", sourceCodeInfo } = descriptor;
    this.#descriptor = descriptor;
    this.#file = newFile(name, name);
    this.#locations = new Map(sourceCodeInfo?.location.map((location) => [location.path.join(), location]));
    this.#diagnostics = diagnostics;
  }

  read(): FileNode {
    const [file, descriptor] = [this.#file, this.#descriptor];
    file.compiled = true;
    file.edition = this.#edition();
    file.fullName = descriptor.package ?? "";
    for (const part of file.fullName ? file.fullName.split(".") : []) this.#named({ name: part }, [2]);
    file.settings = settingsOf(descriptor.options ?? {});
    file.imports = descriptor.dependency.map((name, index) => {
      const modifier = descriptor.publicDependency.includes(index) ? "public" : undefined;
      return { name, modifier, position: this.#position([3, index]) };
    });
    for (const [index, message] of descriptor.messageType.entries()) this.#message(message, file, [4, index]);
    for (const [index, node] of descriptor.enumType.entries()) this.#enum(node, file, [5, index]);
    for (const [index, service] of descriptor.service.entries()) this.#service(service, [6, index]);
    for (const [index, field] of descriptor.extension.entries()) this.#field(field, file, [7, index]);
    return file;
  }

  #edition(): Edition {
    const { syntax, edition } = this.#descriptor;
    const name = syntax === "editions" ? String(edition ?? "unknown").replace("EDITION_", "") : syntax || "proto2";
    if (Object.hasOwn(Edition, name)) return Edition[name as keyof typeof Edition];
    this.#diagnostics.error(
      this.#file.position,
      `The edition ${JSON.stringify(name)} is not supported.`,
      "Use an earlier one.",
    );
    return Edition[2023];
  }

  #message(descriptor: MessageDescriptor, scope: Scope, path: number[]): void {
    const named = this.#named(descriptor, path);
    if (path.length > 2 * (maxMessageDepth + 1)) {
      this.#diagnostics.error(
        named.position,
        `Messages may nest ${maxMessageDepth} deep.`,
        "Move this one to the top level.",
      );
      return;
    }
    const message = this.#type(addMessage(scope, named), descriptor, path);
    for (const [index, oneof] of descriptor.oneofDecl.entries()) {
      this.#finish(addOneof(message, this.#named(oneof, [...path, 8, index])), oneof, [...path, 8, index]);
    }
    for (const [index, inner] of descriptor.nestedType.entries()) this.#message(inner, message, [...path, 3, index]);
    for (const [index, node] of descriptor.enumType.entries()) this.#enum(node, message, [...path, 4, index]);
    for (const [index, field] of descriptor.field.entries()) this.#field(field, message, [...path, 2, index]);
    for (const [index, field] of descriptor.extension.entries()) this.#field(field, message, [...path, 6, index]);
    const ranges = descriptor.extensionRange.map((range) => rangeOf(range, message));
    if (ranges.length > 0)
      message.extensionRanges.push(newMember("extension range", message, { ...named, name: "" }, { ranges }));
  }

  #field(descriptor: FieldDescriptor, scope: Scope, path: number[]): void {
    const { type = "", typeName = "", extendee, oneofIndex, defaultValue, jsonName } = descriptor;
    const named = this.#named(descriptor, path);
    const { position } = named;
    const field = addField(scope, named, {
      label: labels.find((label) => descriptor.label === `LABEL_${label.toUpperCase()}`),
      type: scalarNames.find((name) => type === `TYPE_${name.toUpperCase()}`) ?? { name: typeName, position },
      number: descriptor.number ?? 0,
      numberPosition: position,
      oneof: scope.kind === "message" && oneofIndex !== undefined ? scope.oneofs[oneofIndex] : undefined,
      extendee: extendee || scope.kind === "file" ? { name: extendee ?? "", position } : undefined,
    });
    this.#finish(field, descriptor, path);
    if (field.oneof && descriptor.proto3Optional) field.oneof.synthetic = true;
    if (field.oneof && field.label !== "optional") this.#refuse(position, "A field in a oneof must be optional.");
    if (type === "TYPE_GROUP") field.group = true;
    if (jsonName !== undefined) field.jsonName = jsonName;
    if (defaultValue !== undefined) field.default = this.#default(defaultValue, field);
    if (field.label !== "repeated" || scope.kind === "file") return;
    const entry = findNamed(scope.messages, typeName.slice(typeName.lastIndexOf(".") + 1));
    if (entry && option(entry, "map_entry") && entry.fields.map(({ number }) => number).join() === "1,2")
      entry.entryOf = field;
  }

  #default(text: string, { type, position }: FieldNode): Constant {
    if (type === "string" || type === "bytes") {
      const bytes =
        type === "string"
          ? toByteString(text)
          : unescapeString(text, () => this.#refuse(position, "This default has an invalid escape."));
      return { kind: "string", text: bytes, negative: false, position };
    }
    const unsigned = text.replace(/^-/, "");
    const isFloat = /^\d+(\.\d*)?(e[+-]?\d+)?$/i.test(unsigned);
    const kind = /^(0|[1-9]\d*)$/.test(unsigned) ? "integer" : isFloat ? "float" : "identifier";
    return { kind, text: unsigned, negative: unsigned !== text, position };
  }

  #enum(descriptor: EnumDescriptor, scope: Scope, path: number[]): void {
    const node = this.#type(addEnum(scope, this.#named(descriptor, path)), descriptor, path);
    node.values = descriptor.value.map((value, index) => {
      const named = this.#named(value, [...path, 2, index]);
      return this.#finish(newMember("enum value", node, named, { number: value.number ?? 0 }), value, [
        ...path,
        2,
        index,
      ]);
    });
  }

  #service(descriptor: FileDescriptor["service"][number], path: number[]): void {
    const service: ServiceNode = newMember("service", this.#file, this.#named(descriptor, path), { methods: [] });
    this.#file.services.push(this.#finish(service, descriptor, path));
    service.methods = descriptor.method.map((method, index) => {
      const { inputType = "", outputType = "", clientStreaming = false, serverStreaming = false } = method;
      const named = this.#named(method, [...path, 2, index]);
      const [input, output] = [
        { ...named, name: inputType },
        { ...named, name: outputType },
      ];
      const node = newMember("method", service, named, { input, output, clientStreaming, serverStreaming });
      return this.#finish(node, method, [...path, 2, index]);
    });
  }

  #type<Built extends MessageNode | EnumNode>(node: Built, descriptor: TypeDescriptor, path: number[]): Built {
    node.reserved.ranges = descriptor.reservedRange.map((range) => rangeOf(range, node));
    node.reserved.names = descriptor.reservedName.map((name) => ({ name, position: node.position }));
    node.visibility = (["export", "local"] as const).find(
      (word) => descriptor.visibility === `VISIBILITY_${word.toUpperCase()}`,
    );
    return this.#finish(node, descriptor, path);
  }

  #finish<Built extends MemberNode>(node: Built, { options }: NamedDescriptor, path: number[]): Built {
    const location = this.#locations.get(path.join());
    node.comment = describe(location?.leadingComments, location?.trailingComments);
    if (options) node.settings = settingsOf(options);
    return node;
  }

  /** Names become identifiers in generated code, and no parser has looked at these. */
  #named({ name = "", options }: NamedDescriptor, path: number[]): Named {
    const position = this.#position([...path, 1]);
    // The entry of a map called `_1` is `1Entry`.
    if (!(options?.mapEntry ? /^\w+$/ : /^[A-Za-z_]\w*$/).test(name))
      this.#refuse(position, `${JSON.stringify(name)} is not a valid name.`);
    return { name, position };
  }

  #position(path: number[]): Position {
    const [line = 0, column = 0] = this.#locations.get(path.join())?.span ?? [];
    return { file: this.#file.path, line: line + 1, column: column + 1 };
  }

  #refuse(position: Position, message: string): void {
    this.#diagnostics.error(position, message, "Build the descriptor set again, with protoc or buf.");
  }
}

/** A descriptor's range includes its end only in an enum. */
function rangeOf({ start = 0, end = 0 }: RangeDescriptor, { kind, position }: MessageNode | EnumNode): NumberRange {
  return { first: start, last: kind === "enum" ? end : end - 1, position };
}

function settingsOf(options: Options): Settings {
  const settings: Settings = new Map();
  for (const [property, value] of Object.entries(options)) {
    const name =
      property === "json" ? customJsonOption : property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    const values = [value].flat().map((item): Setting => {
      if (typeof item === "object") return settingsOf(item as Options);
      return typeof item === "string" ? toByteString(item) : (item as Setting);
    });
    if (values.length > 0) settings.set(name, values);
  }
  return settings;
}
