import type { Declaration, Service } from "../../model/index.js";
import { builtIn, type Code, code, generated, generatedType, literal, local, propertyKey } from "../code/index.js";
import { FormatCode } from "../codec/index.js";
import type { Output } from "../output.js";
import { commentOn, declaredType, support } from "../values/index.js";
import { hasOriginalName, methodKeys } from "./method-keys.js";
import { type Call, clientSignatures, grpcType, handlerType } from "./signatures.js";

const protobuf = new FormatCode("protobuf");

export function emitGrpc(output: Output): void {
  const { schema, catalog, codecs, diagnostics } = output;
  const pathsWithCalls = new Set<string>();
  for (const service of schema.services) {
    const calls = [...methodKeys(service)].map(([method, key]) => {
      return { method, key, request: catalog.get(method.input), response: catalog.get(method.output) };
    });
    if (!calls.every(({ request, response }) => codecs.protobuf.has(request.id) && codecs.protobuf.has(response.id))) {
      const message = `gRPC needs the Protobuf codecs of the messages of ${service.fullName}.`;
      diagnostics.error(service.position, message, "Add protobuf to the formats.");
      continue;
    }
    output.add(pathOf(service), definition(service, calls), handlers(service, calls), client(service, calls));
    if (calls.length > 0) pathsWithCalls.add(pathOf(service));
  }
  for (const path of pathsWithCalls) output.add(path, toBufferFunction(path));
}

function pathOf({ module }: Service): string {
  return `${module}.grpc`;
}

function definitionName(service: Service): Code {
  return generated(pathOf(service), `${service.name}Definition`);
}

function definition(service: Service, calls: Call[]): Code {
  const serializer = (type: Declaration) =>
    code`(value: ${declaredType(type)}): ${builtIn("Buffer")} => ${toBuffer(pathOf(service))}(${protobuf.encoder(type)}(value))`;
  const deserializer = (type: Declaration) =>
    code`(bytes: ${builtIn("Uint8Array")}): ${declaredType(type)} => ${protobuf.decoder(type)}(bytes)`;
  const entries = calls.map(
    ({ method, key, request, response }) => code`${commentOn(method)}
    ${propertyKey(key)}: {
      path: ${`/${service.fullName}/${method.name}`},
      ${hasOriginalName(method, key) && code`originalName: ${method.name},`}
      requestStream: ${literal(method.clientStreaming)},
      responseStream: ${literal(method.serverStreaming)},
      requestSerialize: ${serializer(request)},
      requestDeserialize: ${deserializer(request)},
      responseSerialize: ${serializer(response)},
      responseDeserialize: ${deserializer(response)},
    },`,
  );
  return code`${commentOn(service)}\nexport const ${definitionName(service)} = {\n${entries}\n} as const;`;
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
    return ${support("bindGrpcCalls")}<${type}>(${connection}, ${definitionName(service)});
  }`;
}

function toBuffer(path: string): Code {
  return generated(path, "toBuffer");
}

function toBufferFunction(path: string): Code {
  return code`function ${toBuffer(path)}(bytes: ${builtIn("Uint8Array")}): ${builtIn("Buffer")} {
    return ${builtIn("Buffer")}.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }`;
}
