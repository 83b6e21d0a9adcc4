import { type Code, code, importedType, join } from "../code/index.js";
import type { Call } from "./calls.js";

/** Only types are imported, so the generated module loads without the package. */
export function grpcType(name: string): Code {
  return importedType("@grpc/grpc-js", name);
}

export function handlerType({ method: { clientStreaming, serverStreaming }, request, response }: Call): Code {
  const side = clientStreaming ? (serverStreaming ? "Bidi" : "Client") : "Server";
  const kind = clientStreaming || serverStreaming ? `${side}Streaming` : "Unary";
  return code`${grpcType(`handle${kind}Call`)}<${request.value}, ${response.init}>`;
}

/** The overloads of a client's method, without its name. */
export function clientSignatures(call: Call): Code[] {
  const { clientStreaming, serverStreaming } = call.method;
  const [metadata, options] = [grpcType("Metadata"), grpcType("CallOptions")];
  const first = !clientStreaming && code`request: ${call.request.init}`;
  const last = !serverStreaming && code`callback: ${grpcType("requestCallback")}<${call.response.value}>`;
  const settings = serverStreaming
    ? [code`options?: ${options}`, code`metadata: ${metadata}, options?: ${options}`]
    : [undefined, code`settings: ${metadata} | ${options}`, code`metadata: ${metadata}, options: ${options}`];
  return settings.map((middle) => code`(${join([first, middle, last], ", ")}): ${clientResult(call)}`);
}

function clientResult({ method: { clientStreaming, serverStreaming }, request, response }: Call): Code {
  if (!clientStreaming && !serverStreaming) return grpcType("ClientUnaryCall");
  const direction = clientStreaming ? (serverStreaming ? "Duplex" : "Writable") : "Readable";
  const streamed = [clientStreaming && request.init, serverStreaming && response.value];
  return code`${grpcType(`Client${direction}Stream`)}<${join(streamed, ", ")}>`;
}
