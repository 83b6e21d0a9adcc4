import type { Declaration, Method } from "../../model/index.js";
import { type Code, code, importedType, join } from "../code/index.js";
import { declaredType } from "../values/index.js";

/** A method with its key in generated objects, and its messages. */
export interface Call {
  method: Method;
  key: string;
  request: Declaration;
  response: Declaration;
}

/** Only types are imported, so the generated module loads without the package. */
export function grpcType(name: string): Code {
  return importedType("@grpc/grpc-js", name);
}

export function handlerType({ method: { clientStreaming, serverStreaming }, request, response }: Call): Code {
  const side = clientStreaming ? (serverStreaming ? "Bidi" : "Client") : "Server";
  const kind = clientStreaming || serverStreaming ? `${side}Streaming` : "Unary";
  return code`${grpcType(`handle${kind}Call`)}<${declaredType(request)}, ${declaredType(response)}>`;
}

/** The overloads of a client's method, without its name. */
export function clientSignatures(call: Call): Code[] {
  const { clientStreaming, serverStreaming } = call.method;
  const [metadata, options] = [grpcType("Metadata"), grpcType("CallOptions")];
  const first = !clientStreaming && code`request: ${declaredType(call.request)}`;
  const last = !serverStreaming && code`callback: ${grpcType("requestCallback")}<${declaredType(call.response)}>`;
  const settings = serverStreaming
    ? [code`options?: ${options}`, code`metadata: ${metadata}, options?: ${options}`]
    : [undefined, code`settings: ${metadata} | ${options}`, code`metadata: ${metadata}, options: ${options}`];
  return settings.map((middle) => code`(${join([first, middle, last], ", ")}): ${clientResult(call)}`);
}

function clientResult({ method: { clientStreaming, serverStreaming }, request, response }: Call): Code {
  if (!clientStreaming && !serverStreaming) return grpcType("ClientUnaryCall");
  const direction = clientStreaming ? (serverStreaming ? "Duplex" : "Writable") : "Readable";
  const streamed = [clientStreaming && declaredType(request), serverStreaming && declaredType(response)];
  return code`${grpcType(`Client${direction}Stream`)}<${join(streamed, ", ")}>`;
}
