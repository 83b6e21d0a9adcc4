import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { toJson } from "@bufbuild/protobuf";
import { type CallOptions, Code, ConnectError, createClient, type Interceptor } from "@connectrpc/connect";
import { compressionGzip, createConnectTransport } from "@connectrpc/connect-node";
import { getRequestListener } from "@hono/node-server";
import { type ConnectContext, connectHandler, packAny, RpcError } from "everwire";
import { LevelSchema, StockService } from "./es/shop/stock_pb.js";
import type { LevelInit, Product } from "./generated/shop/stock.js";
import { LevelCodec } from "./generated/shop/stock.protobuf.js";
import { StockServiceDefinition } from "./generated/shop/stock.rpc.js";
import { collect, listen } from "./listen.js";

// A client by connect-es calls Everwire's handler. The SKU says what that does.

const calls = new EventEmitter();

async function answer(product: Product, context: ConnectContext): Promise<LevelInit> {
  context.responseTrailers.set("seen", `${context.request.method} ${context.request.headers.get("token")}`);
  if (product.sku === "gone")
    throw new RpcError("not_found", "Sold out.", { details: [packAny(LevelCodec, { units: -1n })] });
  if (product.sku === "slow") {
    calls.emit("waiting", context.deadline);
    await once(context.signal, "abort");
    calls.emit("stopped");
  }
  return { units: 2n ** 60n, product, countedAt: { seconds: 1n, nanos: 5 } };
}

const handler = connectHandler(StockServiceDefinition, {
  getLevel: answer,
  async *watchLevel(product, context) {
    yield {};
    yield await answer(product, context);
  },
});
const baseUrl = await listen(getRequestListener(handler));

for (const useBinaryFormat of [true, false]) {
  for (const extras of [{}, { useHttpGet: true }, { sendCompression: compressionGzip, compressMinBytes: 1 }]) {
    const stock = createClient(
      StockService,
      createConnectTransport({ baseUrl, httpVersion: "1.1", useBinaryFormat, ...extras }),
    );
    const unary = (sku: string, options?: CallOptions) => stock.getLevel({ sku }, options);
    const streaming = async (sku: string, options?: CallOptions) => {
      const [first, second] = await collect(stock.watchLevel({ sku }, options));
      assert.equal(first.units, 0n);
      return second;
    };

    for (const call of [unary, streaming]) {
      let seen: string | null = null;
      const level = await call("thé?", {
        headers: { token: "a" },
        onTrailer: (trailers) => (seen = trailers.get("seen")),
      });
      assert.deepEqual(toJson(LevelSchema, level), {
        units: "1152921504606846976",
        product: { sku: "thé?" },
        countedAt: "1970-01-01T00:00:01.000000005Z",
      });
      assert.equal(seen, "useHttpGet" in extras && call === unary ? "GET a" : "POST a");

      const error = ConnectError.from(await call("gone").catch((thrown) => thrown));
      const details = error.findDetails(LevelSchema).map(({ units }) => units);
      assert.deepEqual([error.code, error.rawMessage, details], [Code.NotFound, "Sold out.", [-1n]]);

      const controller = new AbortController();
      const canceled = assert.rejects(call("slow", { signal: controller.signal, timeoutMs: 60_000 }), {
        code: Code.Canceled,
      });
      const [deadline] = await once(calls, "waiting");
      assert(deadline > Date.now() && deadline <= Date.now() + 60_000);
      const stopped = once(calls, "stopped");
      controller.abort();
      await Promise.all([canceled, stopped]);
    }
  }
}

// With only the header, the client keeps waiting, so it is the server that ends these calls.
const hurry: Interceptor = (next) => (request) => {
  request.header.set("connect-timeout-ms", "50");
  return next(request);
};
const hurried = createClient(
  StockService,
  createConnectTransport({ baseUrl, httpVersion: "1.1", interceptors: [hurry] }),
);
await assert.rejects(hurried.getLevel({ sku: "slow" }), { code: Code.DeadlineExceeded });
await assert.rejects(collect(hurried.watchLevel({ sku: "slow" })), { code: Code.DeadlineExceeded });
await assert.rejects(hurried.restock((async function* () {})()), { code: Code.Unimplemented });
console.log("connect-es called Everwire's handler.");
process.exit();
