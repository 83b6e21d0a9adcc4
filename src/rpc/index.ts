export {
  type ConnectCallOptions,
  type ConnectClient,
  type ConnectClientOptions,
  createConnectClient,
} from "./connect/client.js";
export {
  type ConnectContext,
  type ConnectHandlerOptions,
  type ConnectHandlers,
  connectHandler,
} from "./connect/handler.js";
export { configureService } from "./definition.js";
export type { ServiceOptions } from "./method.js";
export { type RpcCode, RpcError } from "./rpc-error.js";
