import assert from "node:assert/strict";
import { once } from "node:events";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { type ConnectCallOptions, createConnectClient, RpcError, unpackAny } from "everwire";
import { LevelCodec } from "./generated/shop/stock.protobuf.js";
import { StockServiceDefinition } from "./generated/shop/stock.rpc.js";
import { collect, listen } from "./listen.js";
import { calls, routes } from "./their-server.js";

// Everwire's client calls a server by connect-es.

const baseUrl = await listen(connectNodeAdapter({ routes, requireConnectProtocolHeader: true, compressMinBytes: 1 }));

for (const format of ["protobuf", "json"] as const) {
  for (const useGet of [false, true]) {
    const stock = createConnectClient(StockServiceDefinition, { baseUrl, format, useGet, headers: { token: "a" } });
    const unary = (sku: string, options?: ConnectCallOptions) => stock.getLevel({ sku }, options);
    const streaming = async (sku: string, options?: ConnectCallOptions) => {
      const [first, second] = await collect(stock.watchLevel({ sku }, options));
      assert.deepEqual(first, { units: 0n });
      return second;
    };

    for (const call of [unary, streaming]) {
      const seen: unknown[] = [];
      const level = await call("thé?", {
        onHeader: (headers) => seen.push(headers.get("method")),
        onTrailer: (trailers) => seen.push(trailers.get("token")),
      });
      const product = { sku: "thé?", tags: [] };
      assert.deepEqual(level, { units: 2n ** 60n, product, countedAt: { seconds: 1n, nanos: 5 } });
      assert.deepEqual(seen, [useGet && call === unary ? "GET" : "POST", "a"]);

      const error = await call("gone").catch((thrown) => thrown);
      assert(error instanceof RpcError);
      const details = error.details.map((detail) => unpackAny(detail, LevelCodec));
      assert.deepEqual([error.code, error.message, details], ["not_found", "Sold out.", [{ units: -1n }]]);

      const controller = new AbortController();
      const canceled = assert.rejects(call("slow", { signal: controller.signal, timeoutMs: 60_000 }), {
        code: "canceled",
      });
      const [timeLeft] = await once(calls, "waiting");
      assert(timeLeft > 0 && timeLeft <= 60_000);
      const stopped = once(calls, "stopped");
      controller.abort();
      await Promise.all([canceled, stopped]);
    }
  }
}

const stock = createConnectClient(StockServiceDefinition, { baseUrl, timeoutMs: 50 });
await assert.rejects(stock.getLevel({ sku: "slow" }), { code: "deadline_exceeded" });
await assert.rejects(collect(stock.watchLevel({ sku: "slow" })), { code: "deadline_exceeded" });
console.log("Everwire's client called connect-es.");
process.exit();
