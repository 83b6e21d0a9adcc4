import * as json from "./generated/quote.json.js";
import * as msgpack from "./generated/quote.msgpack.js";
import * as protobuf from "./generated/quote.protobuf.js";

export const baskets = { protobuf: protobuf.BasketCodec, msgpack: msgpack.BasketCodec, json: json.BasketCodec };
export const quotes = { protobuf: protobuf.QuoteCodec, msgpack: msgpack.QuoteCodec, json: json.QuoteCodec };
