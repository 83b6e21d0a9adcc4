import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { StockServiceDefinition } from "./generated/stock.grpc.js";
import type { Level, Product } from "./generated/stock.js";

// The generated definition against the one that @grpc/proto-loader makes of the same file, each way round.

const loaded = loadSync(fileURLToPath(new URL("stock.proto", import.meta.url)), { longs: String });
const stockDefinition = loaded["shop.StockService"] as grpc.ServiceDefinition;

/** Too large for a double, so a side that rounded it would be caught. */
const unitsLeft = 2n ** 53n + 1n;

/** Serves `definition`, whose codec takes a 64-bit integer as `units`. */
async function serve(definition: grpc.ServiceDefinition, units: bigint | string): Promise<[grpc.Server, number]> {
  const server = new grpc.Server();
  const levelOf = ({ sku }: Product) => ({ sku, unitsLeft: units });
  server.addService(definition, {
    GetLevel(call: grpc.ServerUnaryCall<Product, unknown>, reply: grpc.sendUnaryData<unknown>) {
      reply(null, levelOf(call.request));
    },
    StreamLevels(call: grpc.ServerDuplexStream<Product, unknown>) {
      call.on("data", (product) => call.write(levelOf(product))).on("end", () => call.end());
    },
  });
  const bind = promisify(server.bindAsync.bind(server));
  return [server, await bind("127.0.0.1:0", grpc.ServerCredentials.createInsecure())];
}

/** Makes one unary and one streaming call, and returns the answers. */
async function call(definition: grpc.ServiceDefinition, port: number): Promise<Level[]> {
  const Client = grpc.makeClientConstructor(definition, "StockService");
  const options = { "grpc.enable_http_proxy": 0 };
  const client = new Client(`127.0.0.1:${port}`, grpc.credentials.createInsecure(), options) as unknown as StockClient;
  try {
    const levels = [await promisify(client.GetLevel.bind(client))({ sku: "TEA" })];
    const stream = client.StreamLevels();
    for (const sku of ["CUP", "POT"]) stream.write({ sku });
    for await (const level of stream.end()) levels.push(level);
    return levels;
  } finally {
    client.close();
  }
}

interface StockClient extends grpc.Client {
  GetLevel(product: Product, callback: (error: Error | null, level: Level) => void): void;
  StreamLevels(): grpc.ClientDuplexStream<Product, Level>;
}

const ours = { name: "Everwire", definition: StockServiceDefinition, units: unitsLeft };
const stock = { name: "proto-loader", definition: stockDefinition, units: String(unitsLeft) };

for (const [serving, calling] of [
  [ours, stock],
  [stock, ours],
] as const) {
  const [server, port] = await serve(serving.definition, serving.units);
  const levels = await call(calling.definition, port).finally(() => server.forceShutdown());
  assert.deepEqual(
    levels,
    ["TEA", "CUP", "POT"].map((sku) => ({ sku, unitsLeft: calling.units })),
  );
  console.log(
    `${calling.name} client, ${serving.name} server: ${levels.length} answers, unary and streamed, all exact.`,
  );
}
