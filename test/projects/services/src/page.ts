import { createConnectClient } from "everwire";
import { type ClientError, createChannel, createClient } from "nice-grpc-web";
import { StockServiceDefinition } from "./generated/shop/stock.rpc.js";

// Runs in a browser, and writes into the page what each client got.

const clients = {
  grpcWeb: createClient(StockServiceDefinition, createChannel(location.origin)),
  connect: createConnectClient(StockServiceDefinition, { baseUrl: location.origin }),
};
const lines = [`Buffer is ${typeof Buffer}`];
for (const [name, stock] of Object.entries(clients)) {
  const { units, product } = await stock.getLevel({ sku: "thé" });
  const streamed: bigint[] = [];
  for await (const level of stock.watchLevel({})) streamed.push(level.units);
  const code = await stock.getLevel({ sku: "gone" }).catch((error: ClientError) => error.code);
  lines.push(`${name}: ${units} ${product?.sku}; ${streamed}; ${code}`);
}
document.body.append(Object.assign(document.createElement("pre"), { textContent: lines.join("\n") }));
