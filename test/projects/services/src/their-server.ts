import { EventEmitter, once } from "node:events";
import { Code, ConnectError, type ConnectRouter, type HandlerContext } from "@connectrpc/connect";
import { LevelSchema, type Product, StockService } from "./es/shop/stock_pb.js";

// A server by connect-es, which speaks Connect and gRPC-Web. The SKU says what it does.

/** Emits "waiting" when a call starts to wait, and "stopped" when that call is aborted. */
export const calls = new EventEmitter();

async function answer({ sku, tags }: Product, context: HandlerContext) {
  context.responseHeader.set("method", context.requestMethod);
  context.responseTrailer.set("token", context.requestHeader.get("token") ?? "");
  if (sku === "gone")
    throw new ConnectError("Sold out.", Code.NotFound, {}, [{ desc: LevelSchema, value: { units: -1n } }]);
  if (sku === "slow") {
    calls.emit("waiting", context.timeoutMs());
    await once(context.signal, "abort");
    calls.emit("stopped");
    context.signal.throwIfAborted();
  }
  return { units: 2n ** 60n, product: { sku, tags }, countedAt: { seconds: 1n, nanos: 5 } };
}

export function routes(router: ConnectRouter): void {
  router.service(StockService, {
    getLevel: answer,
    async *watchLevel(product, context) {
      context.responseHeader.set("method", context.requestMethod);
      yield {};
      yield await answer(product, context);
    },
  });
}
