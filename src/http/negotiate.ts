import type { Codec, Codecs, Format } from "../codec.js";
import { HttpError } from "./http-error.js";
import {
  formatOfBody,
  listCodecs,
  listMediaTypes,
  type MediaType,
  mediaTypes,
  namesOf,
  parseMediaTypes,
  suitsCharset,
} from "./media-types.js";

export interface Choice<Value> {
  codec: Codec<Value>;
  /** The name that the client knows the format by. */
  contentType: string;
}

/** How an Accept header rates one format. */
interface Rating {
  quality: number;
  /** 2 for the format's own name, 1 for `application/*`, 0 for any type. */
  precision: number;
  position: number;
  contentType: string;
}

/** The codec that Accept rates highest. Among equals, the format of the request's own body wins. */
export function negotiate<Value>({ headers }: Request, codecs: Codecs<Value>): Choice<Value> {
  const ranges = parseMediaTypes(headers.get("accept") || "*/*");
  const sent = formatOfBody(headers);
  const [best] = listCodecs(codecs)
    .flatMap((codec) => {
      const rating = rate(codec.format, ranges);
      return rating?.quality ? [{ codec, ...rating, isSent: Number(codec.format === sent) }] : [];
    })
    .sort(
      (a, b) => b.quality - a.quality || b.precision - a.precision || b.isSent - a.isSent || a.position - b.position,
    );
  if (best) return best;
  throw new HttpError(406, `Accept must allow one of ${listMediaTypes(codecs)}.`);
}

/** The most precise range decides, so `q=0` on a name rules the format out even beside a wildcard. */
function rate(format: Format, ranges: MediaType[]): Rating | undefined {
  return ranges
    .flatMap((range, position) => {
      const precision = namesOf(format).includes(range.name) ? 2 : ["*/*", "application/*"].indexOf(range.name);
      if (precision < 0 || !suitsCharset(format, range)) return [];
      const contentType = precision === 2 ? nameIn(range) : mediaTypes[format];
      return [{ quality: qualityOf(range), precision, position, contentType }];
    })
    .sort((a, b) => b.precision - a.precision || b.quality - a.quality)[0];
}

/** IANA's type for ProtoJSON has a charset, which `application/json` does not. */
function nameIn({ name, parameters }: MediaType): string {
  return name.endsWith("+json") && parameters.has("charset") ? `${name}; charset=utf-8` : name;
}

/** A q-value that is no number counts as if it were not there. */
function qualityOf({ parameters }: MediaType): number {
  const quality = Number.parseFloat(parameters.get("q") ?? "1");
  return Number.isNaN(quality) ? 1 : Math.min(Math.max(quality, 0), 1);
}
