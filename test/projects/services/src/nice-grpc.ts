import assert from "node:assert/strict";
import { configureService } from "everwire";
import { createChannel, createClientFactory, createServer, type ServiceImplementation, Status } from "nice-grpc";
import { StockServiceDefinition } from "./generated/shop/stock.rpc.js";
import { collect } from "./listen.js";

const implementation: ServiceImplementation<typeof StockServiceDefinition> = {
  getLevel: async (product) => ({ product: product.sku === "broken" ? { tags: ["a", 7 as never] } : product }),
  async *watchLevel({ tags }) {
    for (const sku of tags) yield { product: { sku } };
  },
  restock: async (levels) => ({ units: (await collect(levels)).reduce((sum, { units }) => sum + units, 0n) }),
  async *count(products) {
    for await (const { sku } of products) yield { units: BigInt(sku.length) };
  },
};

const reported: string[] = [];
const server = createServer();
server.add(
  configureService(StockServiceDefinition, { onError: (error, path) => reported.push(`${path} ${error}`) }),
  implementation,
);
const port = await server.listen("127.0.0.1:0");

const levels = new Set<string | undefined>();
const channel = createChannel(`127.0.0.1:${port}`, undefined, { "grpc.enable_http_proxy": 0 });
const stock = createClientFactory()
  .use((call, options) => {
    levels.add(call.method.options.idempotencyLevel);
    return call.next(call.request, options);
  })
  .create(StockServiceDefinition, channel);

async function* each<Item>(...items: Item[]): AsyncIterable<Item> {
  yield* items;
}

assert.deepEqual(await stock.getLevel({ sku: "tea" }), { units: 0n, product: { sku: "tea", tags: [] } });
assert.deepEqual([...levels], ["NO_SIDE_EFFECTS"]);
assert.deepEqual(await collect(stock.watchLevel({ tags: ["a"] })), [{ units: 0n, product: { sku: "a", tags: [] } }]);
assert.deepEqual(await stock.restock(each({ units: 2n }, {}, { units: 3n })), { units: 5n });
assert.deepEqual(await collect(stock.count(each({ sku: "ab" }, {}))), [{ units: 2n }, { units: 0n }]);
await assert.rejects(stock.getLevel({ sku: "broken" }), { code: Status.INTERNAL });
assert.match(reported.join(), /^\/shop.StockService\/GetLevel EncodeError: Level.product.tags\[1\]/);

channel.close();
await server.shutdown();
console.log("nice-grpc made all four kinds of call.");
