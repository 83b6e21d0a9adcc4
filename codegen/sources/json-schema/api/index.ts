import type { Operation } from "../../../model/index.js";
import type { Gaps } from "../../gaps.js";
import type { SourceContext } from "../../source.js";
import { apiOf } from "../linking/dialect.js";
import { Forms, type Side } from "../linking/forms.js";
import type { Library } from "../linking/library.js";
import type { Linker } from "../linking/linker.js";
import { type Document, type Place, placeBelow } from "../linking/place.js";
import type { Subschema } from "../linking/subschema.js";
import { outlineAsyncApi } from "./asyncapi.js";
import { Node } from "./node.js";
import { outlineOpenApi } from "./openapi.js";
import type { Content, JsonContent, Outline } from "./outline.js";
import type { ProtobufPayloads } from "./protobuf-payloads.js";

export { ProtobufPayloads } from "./protobuf-payloads.js";

/** The operations of an OpenAPI or AsyncAPI document, on their way from text to the model. */
export class Api {
  readonly document: Document;
  readonly isHttp: boolean;
  readonly #library: Library;
  readonly #gaps: Gaps;
  readonly #outline: Outline;
  readonly #contents: Set<Content>;
  readonly #linked = new Map<string, Subschema>();
  readonly #subschemas = new Map<JsonContent, Subschema>();

  constructor(document: Document, library: Library, context: SourceContext, gaps: Gaps) {
    const { kind, version = "" } = apiOf(document.parsed.value) ?? {};
    const root = new Node(library, document);
    const { dialect } = (document.places.get("") as Place).resource;
    this.document = document;
    this.isHttp = kind === "OpenAPI";
    this.#library = library;
    this.#gaps = gaps;
    this.#outline = this.#reading(() =>
      this.isHttp ? outlineOpenApi(root, dialect, gaps) : outlineAsyncApi(root, version, context, gaps),
    );
    const { operations, contents } = this.#outline;
    this.#contents = new Set([
      ...contents,
      ...operations.flatMap(({ bodies }) => bodies.map(({ content }) => content)),
    ]);
    for (const content of this.#contents) {
      for (const part of content.kind === "json-schema" ? content.parts : []) {
        if (!(part instanceof Node)) this.#contents.add(part);
      }
    }
  }

  /** The schemas of its bodies, as they are written. */
  link(linker: Linker): Subschema[] {
    return this.#reading(() => {
      const places = new Map<string, Place>();
      for (const { parts, dialect } of this.#jsonContents()) {
        for (const part of parts) {
          if (part instanceof Node) places.set(part.id, this.#library.addBody(part.document, part.path, dialect));
        }
      }
      this.#library.loadReferenced();
      const linked = linker.link([...places.values()]);
      for (const [index, id] of [...places.keys()].entries()) this.#linked.set(id, linked[index] as Subschema);
      return linked;
    });
  }

  /** A named subschema for each body. */
  bodies(forms: Record<Side, Forms>): Subschema[] {
    return this.#jsonContents().map((content) => this.#subschemaOf(content, forms));
  }

  operations(ids: Map<Subschema, string>, payloads: ProtobufPayloads): Operation[] {
    const types = new Map(
      [...this.#contents].map((content) => [
        content,
        content.kind === "protobuf" ? payloads.typeOf(content) : ids.get(this.#subschemas.get(content) as Subschema),
      ]),
    );
    return this.#outline.operations.map(({ bodies, ...operation }) => ({
      ...operation,
      bodies: bodies.flatMap(({ content, ...body }) => {
        const type = types.get(content);
        return type === undefined ? [] : { ...body, type };
      }),
    }));
  }

  #jsonContents(): JsonContent[] {
    return [...this.#contents].filter((content) => content.kind === "json-schema");
  }

  #subschemaOf(content: JsonContent, forms: Record<Side, Forms>): Subschema {
    const known = this.#subschemas.get(content);
    if (known) return known;
    const { title, node, side, objectsOnly } = content;
    const allOf = content.parts.map((part) => {
      if (!(part instanceof Node)) return this.#subschemaOf(part, forms);
      const written = this.#linked.get(part.id) as Subschema;
      return side ? forms[side].of(written) : written;
    });
    const root = node.document.places.get("") as Place;
    const place = this.#linked.get(node.id)?.place ?? placeBelow(root, node.path, {});
    const { description = "", deprecated = false } = allOf.at(-1)?.annotations ?? {};
    const subschema: Subschema = {
      uri: `${this.document.name}#${title.join(".")} ${JSON.stringify(node.path)}${side ? ` ${side}` : ""}`,
      place,
      keywords: { ...(objectsOnly && { type: ["object"] }), allOf },
      annotations: { description, deprecated },
      named: true,
      rebound: false,
      title,
    };
    this.#subschemas.set(content, subschema);
    return subschema;
  }

  /** An OpenAPI document serves for its components alone too, so a fault in an operation does not stop those. */
  #reading<Result>(read: () => Result): Result {
    return this.isHttp ? this.#gaps.tolerating(read) : read();
  }
}

export function formsOf(subschemas: Subschema[]): Record<Side, Forms> {
  return { request: new Forms("request", subschemas), response: new Forms("response", subschemas) };
}
