import type { Service } from "../../model/index.js";
import { type Code, code, generated, generatedType, local, propertyKey, runtime } from "../code/index.js";
import type { Output } from "../output.js";
import { commentOn } from "../values/index.js";
import { type Call, methodEntry, methodSignature, servicesOf } from "./calls.js";
import { clientSignatures, grpcType, handlerType } from "./grpc-signatures.js";
import { hasOriginalName } from "./method-keys.js";

export function emitGrpc(output: Output): void {
  for (const [service, calls] of servicesOf(output, "gRPC", ["protobuf"])) {
    output.add(pathOf(service), definition(service, calls), handlers(service, calls), client(service, calls));
  }
}

function pathOf({ module }: Service): string {
  return `${module}.grpc`;
}

function definitionName(service: Service): Code {
  return generated(pathOf(service), `${service.name}Definition`);
}

function definition(service: Service, calls: Call[]): Code {
  const entries = calls.map((call) => {
    const originalName = hasOriginalName(call.method, call.key) && code`originalName: ${call.method.name},`;
    return methodEntry(call, runtime.support("grpcMethod"), originalName);
  });
  return code`${commentOn(service)}
  export const ${definitionName(service)}: {
    ${calls.map((call) => methodSignature(call, runtime.support.type("GrpcMethod")))}
  } = {
    ${entries}
  };`;
}

/** A type and not an interface, as `addService` asks for an index signature. */
function handlers(service: Service, calls: Call[]): Code {
  const members = calls.map((call) => [commentOn(call.method), code`${propertyKey(call.key)}: ${handlerType(call)};`]);
  return code`export type ${generatedType(pathOf(service), `${service.name}Handlers`)} = {\n${members}\n};`;
}

function client(service: Service, calls: Call[]): Code {
  const type = generatedType(pathOf(service), `${service.name}Client`);
  const create = generated(pathOf(service), `create${service.name}Client`);
  const members = calls.map((call) => [
    commentOn(call.method),
    // In quotes, a method called `new` is not taken for a constructor.
    clientSignatures(call).map(
      (signature) => code`${call.key === "new" ? call.key : propertyKey(call.key)}${signature};`,
    ),
  ]);
  const connection = local("client", 0);
  return code`export interface ${type} {\n${members}\n}

  export function ${create}(${connection}: ${grpcType("Client")}): ${type} {
    return ${runtime.support("bindGrpcCalls")}<${type}>(${connection}, ${definitionName(service)});
  }`;
}
