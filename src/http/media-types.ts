import type { Codec, Codecs, Format } from "../codec.js";

/** The Content-Type of each format. */
export const mediaTypes = {
  json: "application/json",
  protobuf: "application/protobuf",
  msgpack: "application/msgpack",
} as const;

const otherNames: Record<Format, string[]> = {
  json: ["application/protobuf+json"],
  protobuf: ["application/x-protobuf", "application/vnd.google.protobuf"],
  msgpack: ["application/x-msgpack", "application/vnd.msgpack"],
};

export interface MediaType {
  /** In lower case, such as `application/json`. */
  name: string;
  parameters: Map<string, string>;
}

export function namesOf(format: Format): string[] {
  return [mediaTypes[format], ...otherNames[format]];
}

/** JSON comes first, as the best guess for a client that has no preference. */
export function listCodecs<Value>({ json, protobuf, msgpack }: Codecs<Value>): Codec<Value>[] {
  return [json, protobuf, msgpack].filter((codec) => codec !== undefined);
}

export function listMediaTypes(codecs: Codecs<unknown>): string {
  return listCodecs(codecs)
    .map(({ format }) => mediaTypes[format])
    .join(", ");
}

/** Parses an Accept or Content-Type header. */
export function parseMediaTypes(header: string | null): MediaType[] {
  return split(header ?? "", ",").map((entry) => {
    const [name = "", ...parameters] = split(entry.toLowerCase(), ";");
    return { name, parameters: new Map(parameters.map(parseParameter)) };
  });
}

function parseParameter(text: string): [name: string, value: string] {
  const [name = "", ...rest] = text.split("=");
  return [name.trim(), rest.join("=").trim().replace(/^"|"$/g, "")];
}

/** The parts that are not blank. A separator between quotes is text. */
function split(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let quoted = false;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '"') quoted = !quoted;
    else if (quoted && text[index] === "\\") index++;
    else if (!quoted && text[index] === separator) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

/** JSON is UTF-8. A charset means nothing to the binary formats, though some clients add one to everything. */
export function suitsCharset(format: Format, { parameters }: MediaType): boolean {
  return format !== "json" || /^utf-?8$/.test(parameters.get("charset") ?? "utf-8");
}

/** The format that a body is in, going by its Content-Type. */
export function formatOfBody(headers: Headers): Format | undefined {
  const [type, ...others] = parseMediaTypes(headers.get("content-type"));
  if (!type || others.length > 0) return undefined;
  const named = (Object.keys(mediaTypes) as Format[]).find((format) => namesOf(format).includes(type.name));
  const format = named ?? (/^application\/.+\+json$/.test(type.name) ? "json" : undefined);
  return format && (suitsCharset(format, type) || type.parameters.get("charset") === "us-ascii") ? format : undefined;
}
