export { emitDescriptors } from "./descriptors.js";
export { emitGrpc } from "./grpc.js";
export { emitRpc } from "./rpc.js";
