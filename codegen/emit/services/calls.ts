import { capitalize, type Declaration, type Format, type Method, type Service } from "../../model/index.js";
import { type Code, code, importedAs, join, literal, type Part, propertyKey } from "../code/index.js";
import { FormatCode } from "../codec/index.js";
import type { Output } from "../output.js";
import { completed, initType } from "../types/init.js";
import { commentOn, declaredType } from "../values/index.js";
import { methodKeys } from "./method-keys.js";

/** A request or a response. A sender gives an `init`, and a receiver gets a `value`. */
export interface Payload {
  init: Code;
  value: Code;
  /** The runtime's `MessageSource`. */
  source: Code;
}

/** A method with its key in generated objects, and its messages. */
export interface Call {
  method: Method;
  key: string;
  path: string;
  request: Payload;
  response: Payload;
}

/** Each service with its calls, which carry the codecs of `formats` where there are any. Protobuf's must be there. */
export function servicesOf(output: Output, purpose: string, formats: Format[]): [Service, Call[]][] {
  const { schema, catalog, codecs, diagnostics } = output;
  return schema.services.flatMap((service): [Service, Call[]][] => {
    if (!service.methods.every(({ input, output }) => codecs.protobuf.has(input) && codecs.protobuf.has(output))) {
      const message = `${purpose} needs the Protobuf codecs of the messages of ${service.fullName}.`;
      diagnostics.error(service.position, message, "Add protobuf to the formats.");
      return [];
    }
    const calls = [...methodKeys(service)].map(([method, key]) => ({
      method,
      key,
      path: `/${service.fullName}/${method.name}`,
      request: payloadOf(output, catalog.get(method.input), formats),
      response: payloadOf(output, catalog.get(method.output), formats),
    }));
    return [[service, calls]];
  });
}

function payloadOf({ catalog, codecs }: Output, declaration: Declaration, formats: Format[]): Payload {
  const init = initType(catalog, declaration);
  const members = formats
    .filter((format) => codecs[format].has(declaration.id))
    .map((format) => {
      const codec = importedAs(new FormatCode(format).codec(declaration), declaration.name + capitalize(format));
      return code`${propertyKey(format)}: ${codec},`;
    });
  const complete = code`complete: (init: ${init}) => ${completed(catalog, declaration, code`init`)},`;
  return { init, value: declaredType(declaration), source: code`{\n${members}\n${complete}\n}` };
}

/** A call as a member of its definition's type. `type` is the runtime's `GrpcMethod` or `RpcMethod`. */
export function methodSignature({ method, key, request, response }: Call, type: Code): Code {
  const streams = [method.clientStreaming, method.serverStreaming].map(literal);
  const parameters = join([request.init, request.value, response.init, response.value, ...streams], ", ");
  return code`${commentOn(method)}\nreadonly ${propertyKey(key)}: ${type}<${parameters}>;`;
}

/** A call as a member of its definition, which the runtime's function `make` builds. */
export function methodEntry({ method, key, path, request, response }: Call, make: Code, extra: Part): Code {
  return code`${propertyKey(key)}: /* @__PURE__ */ ${make}({
    path: ${path},
    ${extra}
    requestStream: ${literal(method.clientStreaming)},
    responseStream: ${literal(method.serverStreaming)},
    request: ${request.source},
    response: ${response.source},
  }),`;
}
