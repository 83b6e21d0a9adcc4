import { type Format, mediaTypes, readBody } from "everwire";
import { baskets, quotes } from "./codecs.js";
import type { Basket, Quote } from "./generated/quote.js";

export const formats = ["protobuf", "msgpack", "json"] as const;

/** Runs in Node.js and in the page alike. */
export async function fetchQuote(origin: string, basket: Basket, format: Format): Promise<Quote> {
  const response = await fetch(`${origin}/quote`, {
    method: "POST",
    headers: { "content-type": mediaTypes[format], accept: mediaTypes[format] },
    body: baskets[format].encode(basket),
  });
  return readBody(response, { [format]: quotes[format] });
}
