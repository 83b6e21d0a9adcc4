interface Method {
  path: string;
  requestStream: boolean;
  responseStream: boolean;
  requestSerialize: unknown;
  responseDeserialize: unknown;
}

type Call = (...parameters: unknown[]) => unknown;
type Requester = `make${"Unary" | "ClientStream" | "ServerStream" | "BidiStream"}Request`;

/** A function for each method of a service, which calls it through a `Client` of @grpc/grpc-js. */
export function bindGrpcCalls<Calls>(client: Record<Requester, unknown>, methods: Record<keyof Calls, Method>): Calls {
  const calls = Object.entries<Method>(methods).map(([name, method]) => {
    const request = client[requesterOf(method)] as Call;
    return [name, request.bind(client, method.path, method.requestSerialize, method.responseDeserialize)];
  });
  return Object.fromEntries(calls);
}

function requesterOf({ requestStream, responseStream }: Method): Requester {
  if (requestStream) return responseStream ? "makeBidiStreamRequest" : "makeClientStreamRequest";
  return responseStream ? "makeServerStreamRequest" : "makeUnaryRequest";
}
