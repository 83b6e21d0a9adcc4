import type { Body } from "../../../model/index.js";
import type { Gaps } from "../../gaps.js";
import { canonical, type JsonObject } from "../json.js";
import type { Dialect } from "../linking/dialect.js";
import { countEach, distinctNames } from "../lowering/spelling.js";
import { type Endpoint, endpointsOf, withoutExtensions } from "./endpoints.js";
import type { Node } from "./node.js";
import {
  describeNode,
  essenceOf,
  formatOf,
  type JsonContent,
  type OperationOutline,
  type Outline,
  typeName,
  typeNames,
} from "./outline.js";

export function outlineOpenApi(root: Node, dialect: Dialect, gaps: Gaps): Outline {
  const endpoints = endpointsOf(root);
  const ids = countEach(endpoints.map(({ node }) => node.text("operationId")));
  const nameOf = ({ node, spelling }: Endpoint): string => {
    const id = node.text("operationId");
    return id && ids.get(id) === 1 ? id : spelling;
  };
  const titleOf = typeNames(endpoints.map(nameOf));
  const reader = new BodyReader(dialect, gaps);
  const operations = endpoints.map((endpoint): OperationOutline => {
    const { node, address } = endpoint;
    const name = node.text("operationId") ?? address;
    listParameters(endpoint, name, gaps);
    return { address, name, ...describeNode(node), bodies: reader.bodiesOf(endpoint, name, titleOf(nameOf(endpoint))) };
  });
  return { operations, contents: [] };
}

function listParameters({ node, pathItems }: Endpoint, name: string, gaps: Gaps): void {
  const parameters = [...pathItems, node].flatMap((owner) => owner.at("parameters").members("a list"));
  const responses = withoutExtensions(node.at("responses").followed());
  const names = new Set([
    ...parameters.flatMap((parameter) => parameter.followed().text("name") ?? []),
    ...responses.flatMap((response) => response.followed().at("headers").members()).map(({ key }) => key),
  ]);
  if (names.size > 0)
    gaps.add(node.position, `${name}: ${[...names].join(", ")}`, "Parameters and headers are not compared.");
}

class BodyReader {
  readonly #dialect: Dialect;
  readonly #gaps: Gaps;
  readonly #shared = new Map<string, JsonContent>();
  readonly #listedMediaTypes = new Set<string>();

  constructor(dialect: Dialect, gaps: Gaps) {
    this.#dialect = dialect;
    this.#gaps = gaps;
  }

  bodiesOf({ node, isOutgoing }: Endpoint, name: string, title: string): OperationOutline["bodies"] {
    const [asked, answered] = isOutgoing ? (["sent", "received"] as const) : (["received", "sent"] as const);
    const responses = withoutExtensions(node.at("responses").followed()).flatMap((response) => {
      const status = response.key.replace(/^\dxx$/, (range) => range.toUpperCase());
      const segment = `Response${/^\w+$/.test(status) && status !== "default" ? status : typeName(status)}`;
      return this.#bodiesIn(response, answered, `response ${status}`, name, [title, segment]);
    });
    return [...this.#bodiesIn(node.at("requestBody"), asked, "request", name, [title, "Request"]), ...responses];
  }

  /** A body for each media type. Those with the same schema share a type, and the nearest to JSON has the plain name. */
  #bodiesIn(
    written: Node,
    flow: Body["flow"],
    label: string,
    operation: string,
    [owner, segment]: [string, string],
  ): OperationOutline["bodies"] {
    const holder = written.followed();
    const rank = ({ key }: Node): number => (key === "application/json" ? 0 : formatOf(key) === "json" ? 1 : 2);
    const media = holder
      .at("content")
      .members()
      .sort((left, right) => rank(left) - rank(right));
    const suffixes = distinctNames(media.map(({ key }) => subtypeOf(key)));
    const essences = countEach(media.map(({ key }) => essenceOf(key)));
    const contents = new Map<string, JsonContent>();
    return media.flatMap((medium) => {
      const mediaType = essences.get(essenceOf(medium.key)) === 1 ? essenceOf(medium.key) : medium.key;
      const fullLabel = mediaType === "application/json" ? label : `${label} ${mediaType}`;
      const schema = medium.followed().at("schema");
      if (!schema.isPresent) {
        this.#gaps.add(medium.position, `${operation}: ${fullLabel}`, "It has no schema.");
        return [];
      }
      const format = formatOf(mediaType) ?? this.#listMediaType(medium);
      const text = canonical(schema.value as JsonObject);
      const suffix = contents.size === 0 ? "" : suffixes.get(subtypeOf(medium.key));
      // What the API sends has the form of a response, even in the request of a webhook.
      const side = flow === "sent" ? "response" : "request";
      const own = {
        kind: "json-schema",
        node: schema,
        parts: [schema],
        dialect: this.#dialect,
        side,
      } satisfies Partial<JsonContent>;
      const title = [owner, segment + suffix];
      const sharedTitle = [typeName(holder.key), `${label === "request" ? "Request" : "Response"}Body${suffix}`];
      const content =
        contents.get(text) ??
        (holder === written
          ? { ...own, title }
          : { ...own, title, node: written, parts: [this.#share({ ...own, title: sharedTitle })] });
      contents.set(text, content);
      const required = holder.at("required").value === true;
      return { flow, label: fullLabel, format, ...(required && { required }), content };
    });
  }

  #share(content: JsonContent): JsonContent {
    const key = `${content.side} ${content.node.id}`;
    if (!this.#shared.has(key)) this.#shared.set(key, content);
    return this.#shared.get(key) as JsonContent;
  }

  #listMediaType({ key, position }: Node): "json" {
    if (!this.#listedMediaTypes.has(essenceOf(key))) {
      this.#listedMediaTypes.add(essenceOf(key));
      const reason = "Their schemas are compared as if they were JSON, and their encoding is not.";
      this.#gaps.add(position, `Bodies of the type ${essenceOf(key)}`, reason);
    }
    return "json";
  }
}

function subtypeOf(mediaType: string): string {
  return mediaType.replace(/^application\/(x-)?/, "").replaceAll("*", "any");
}
