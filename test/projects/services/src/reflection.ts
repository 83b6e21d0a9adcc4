import { Server, ServerCredentials } from "@grpc/grpc-js";
import { ReflectionService } from "@grpc/reflection";
import { reflectionPackage } from "./generated/descriptors.js";
import { StockServiceDefinition, type StockServiceHandlers } from "./generated/shop/stock.grpc.js";

// A grpc-js server with reflection. It prints its address, and runs until it is stopped.

const getLevel: StockServiceHandlers["getLevel"] = ({ request }, reply) =>
  reply(null, { units: 12n, product: request, countedAt: { seconds: 1n, nanos: 0 } });

const server = new Server();
server.addService(StockServiceDefinition, { getLevel });
new ReflectionService(reflectionPackage()).addToServer(server);
server.bindAsync("127.0.0.1:0", ServerCredentials.createInsecure(), (error, port) => {
  if (error) throw error;
  console.log(`127.0.0.1:${port}`);
});
