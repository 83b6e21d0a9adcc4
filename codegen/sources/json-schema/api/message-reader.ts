import { type Body, modulePath } from "../../../model/index.js";
import type { Gaps } from "../../gaps.js";
import type { SourceContext } from "../../source.js";
import { asyncApiDialect, dialectOfFormat } from "../linking/dialect.js";
import type { Node } from "./node.js";
import {
  type Content,
  formatOf,
  type JsonContent,
  type OperationOutline,
  type ProtobufContent,
  typeName,
} from "./outline.js";

interface Contents {
  payload: Content | undefined;
  headers: Content | undefined;
}

/** Finds the payload and the headers of AsyncAPI's messages, in whichever schema format they are. */
export class MessageReader {
  readonly #root: Node;
  readonly #isSecond: boolean;
  readonly #context: SourceContext;
  readonly #gaps: Gaps;
  /** By the node of their schema. */
  readonly #contents = new Map<string, Content | undefined>();

  constructor(root: Node, isSecond: boolean, context: SourceContext, gaps: Gaps) {
    this.#root = root;
    this.#isSecond = isSecond;
    this.#context = context;
    this.#gaps = gaps;
  }

  bodiesOf(written: Node, flow: Body["flow"], [channel, name]: [string, string]): OperationOutline["bodies"] {
    const message = written.followed();
    const titles = { payload: [channel, name], headers: [channel, `${name}Headers`] };
    const contents = message === written ? this.#contentsOf(message, titles) : this.sharedContents(message);
    const contentType = this.#setting(message, "contentType") ?? this.#root.text("defaultContentType");
    for (const binding of message.at("bindings").followed().members()) {
      for (const part of [binding.at("key"), binding.at("headers")].filter(({ isPresent }) => isPresent)) {
        this.#gaps.add(part.position, `The ${binding.key} ${part.key} of ${message.key}`, "Bindings are not compared.");
      }
    }
    return (["payload", "headers"] as const).flatMap((label) => {
      const found = contents[label];
      if (!found) return [];
      if (found.kind === "protobuf") {
        const isJson = /json/i.test(this.#setting(message, "contentType") ?? "");
        return { flow, label, format: isJson ? "json" : "protobuf", content: found };
      }
      const format = label === "headers" || contentType === undefined ? "json" : formatOf(contentType);
      if (!format) {
        const reason = `Its schema is compared as if it were JSON, and its encoding as ${contentType} is not.`;
        this.#gaps.add(written.position, titles.payload.join("."), reason);
      }
      const isOwn = found.title === titles[label];
      const content: Content = isOwn ? found : { ...found, title: titles[label], node: written, parts: [found] };
      return { flow, label, format: format ?? "json", content };
    });
  }

  /** The contents of a message that is written once, for any number of channels. */
  sharedContents(message: Node): Contents {
    const name = typeName(message.key);
    return this.#contentsOf(message, { payload: [name, "Payload"], headers: [name, "Headers"] });
  }

  #contentsOf(message: Node, titles: Record<keyof Contents, string[]>): Contents {
    const schemaFormat = this.#isSecond ? this.#setting(message, "schemaFormat") : undefined;
    return {
      payload: this.contentOf(message.at("payload"), titles.payload, schemaFormat),
      headers: this.#once(message, () => this.#headersOf(message, titles.headers)),
    };
  }

  /** A message's own headers and those of its traits all apply. */
  #headersOf(message: Node, title: string[]): Content | undefined {
    const ofTraits = message
      .at("traits")
      .members("a list")
      .map((written) => {
        const trait = written.followed();
        const isShared = trait !== written;
        return {
          isShared,
          content: this.contentOf(trait.at("headers"), isShared ? [typeName(trait.key), "Headers"] : title),
        };
      });
    const all = [...ofTraits, { isShared: false, content: this.contentOf(message.at("headers"), title) }];
    const parts = all.flatMap(({ isShared, content }): JsonContent["parts"] => {
      if (content?.kind !== "json-schema") return [];
      content.objectsOnly = true;
      return isShared ? [content] : content.parts;
    });
    const last = all.findLast(({ content }) => content)?.content;
    if (last?.kind !== "json-schema") return last;
    return { ...last, title, parts, node: all.at(-1)?.content === last ? last.node : message.at("traits") };
  }

  /** In version 2 a trait overrules its message, and in version 3 the message its traits. */
  #setting(message: Node, name: string): string | undefined {
    const traits = message
      .at("traits")
      .members("a list")
      .map((trait) => trait.followed());
    const owners = this.#isSecond ? [message, ...traits] : [...traits, message];
    return owners.map((owner) => owner.text(name)).findLast((value) => value !== undefined);
  }

  contentOf(written: Node, title: string[], outerFormat?: string): Content | undefined {
    if (!written.isPresent) return undefined;
    const wrapper = outerFormat === undefined ? wrapperOf(written) : undefined;
    const schemaFormat = wrapper?.text("schemaFormat") ?? outerFormat;
    const dialect = schemaFormat === undefined ? asyncApiDialect : dialectOfFormat(schemaFormat);
    if (dialect)
      return this.#once(written, () => ({ kind: "json-schema", title, node: written, parts: [written], dialect }));
    const schema = wrapper?.at("schema") ?? written;
    if (wrapper?.path.length === 0) wrapper.document.isFragment = true;
    return this.#once(schema, () => {
      if (/protobuf/i.test(schemaFormat ?? "")) return this.#protobufContent(schema, title, schemaFormat ?? "");
      const reason = `The schema format ${schemaFormat} is not read.`;
      this.#gaps.announce(schema.position, title.join("."), reason, "It gets no type, and is not checked.");
      return undefined;
    });
  }

  #once({ id }: Node, make: () => Content | undefined): Content | undefined {
    if (!this.#contents.has(id)) this.#contents.set(id, make());
    return this.#contents.get(id);
  }

  #protobufContent(schema: Node, title: string[], schemaFormat: string): ProtobufContent | undefined {
    const { host, diagnostics } = this.#context;
    const { document, position, value } = schema;
    if (typeof value === "string") {
      const { line } = document.parsed.valuePositionOf(schema.path);
      const syntax = /^\s*(syntax|edition)\s*=/m.test(value) ? "" : `syntax = "${assumedSyntax(value, schemaFormat)}";`;
      // A block of text starts on the line after its `|`, and so errors name the right line.
      const text = `${syntax}${"\n".repeat(line)}${value}`;
      const path = `${modulePath(document.file.path)}/${title.join("_")}.proto`;
      const file = { path, location: document.file.location, text };
      return { kind: "protobuf", title, position, file, message: undefined };
    }
    const [address = "", fragment] = schema.text("$ref")?.split("#") ?? [];
    const target = address === "" ? schema.target() : undefined;
    if (typeof target?.value === "string") return this.#protobufContent(target, title, schemaFormat);
    const found = URL.canParse(address)
      ? host.findUrl(address)
      : (host.findRelative(document.file, address) ?? host.find(address));
    if (found) {
      const message = fragment?.split("/").at(-1) || undefined;
      return { kind: "protobuf", title, position, file: found, message };
    }
    const remedy = "Write its text here, or a $ref to its file. For a URL, say where a copy is with --ref-map URL=DIR.";
    diagnostics.error(
      position,
      `Cannot find this Protobuf schema${address && `, ${JSON.stringify(address)}`}.`,
      remedy,
    );
    return undefined;
  }
}

/** The `{ schemaFormat, schema }` that a node is or refers to. */
function wrapperOf(written: Node): Node | undefined {
  const seen = new Set<string>();
  for (let node: Node | undefined = written; node && !seen.has(node.id); node = node.target()) {
    if (node.text("schemaFormat") !== undefined) return node;
    seen.add(node.id);
  }
  return undefined;
}

/** Descriptions often leave `syntax` out, and name version 3 for text that only proto2 allows. */
function assumedSyntax(text: string, schemaFormat: string): string {
  return /version=2/.test(schemaFormat) || /^\s*required\s/m.test(text) ? "proto2" : "proto3";
}
