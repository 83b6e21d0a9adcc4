import { connectHandler, createConnectClient } from "everwire";
import { build } from "../../support/build.js";

export const stockProto = `syntax = "proto3";
package shop;
message Product { string sku = 1; repeated Product parts = 2; }
message Level { int64 units = 1; Product product = 2; }
service Stock {
  rpc GetLevel(Product) returns (Level) { option idempotency_level = NO_SIDE_EFFECTS; }
  rpc Take(Product) returns (Level);
  rpc Watch(Product) returns (stream Level);
  rpc Restock(stream Level) returns (Level);
}`;

export const stock = build({ "stock.proto": stockProto }, { emit: ["rpc"] });
export const { StockDefinition } = stock.load("stock.rpc");
export const baseUrl = "http://127.0.0.1/api";

/** A client whose requests go straight to `handler`, with no socket between. */
export function clientOf(handler, options = {}) {
  const fetch = async (url, init) => handler(new Request(url, init));
  return createConnectClient(StockDefinition, { baseUrl, fetch, ...options });
}

export function serve(handlers, { client, ...options } = {}) {
  return clientOf(connectHandler(StockDefinition, handlers, options), client);
}

export function post(method, type, body, headers = {}) {
  const init = { method: "POST", headers: { "content-type": `application/${type}`, ...headers }, body, duplex: "half" };
  return new Request(`${baseUrl}/shop.Stock/${method}`, init);
}

export function frame(flags, payload) {
  const head = Buffer.from([flags, 0, 0, 0, 0]);
  head.writeUInt32BE(Buffer.from(payload).length, 1);
  return Buffer.concat([head, Buffer.from(payload)]);
}

export async function collect(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}
