// What generated services and descriptors call. "everwire/runtime" exports all of it.
export { type GrpcMethod, grpcMethod, type RpcMethod, rpcMethod } from "./definition.js";
export { descriptorSetOf, type ReflectionPackage, reflectionPackageOf } from "./descriptors.js";
export { bindGrpcCalls } from "./grpc-client.js";
