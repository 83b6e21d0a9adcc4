import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";

/** Serves a Fetch handler on loopback. Deno, Bun and most frameworks take such a handler as it is. */
export async function serve(handle: (request: Request) => Promise<Response>): Promise<[Server, origin: string]> {
  const server = createServer(async (incoming, outgoing) => {
    try {
      const response = await handle(toRequest(incoming));
      // What is left of a refused body would be taken for the next request.
      if (!incoming.readableEnded) outgoing.setHeader("connection", "close");
      outgoing.writeHead(response.status, [...response.headers].flat()).end(Buffer.from(await response.arrayBuffer()));
    } catch (error) {
      console.error(error);
      outgoing.writeHead(500).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return [server, `http://127.0.0.1:${(server.address() as AddressInfo).port}`];
}

function toRequest(incoming: IncomingMessage): Request {
  const { method, url, headers } = incoming;
  // Destroying the body at the limit would close the socket before the 413 is sent.
  const body = method === "GET" || method === "HEAD" ? null : incoming.iterator({ destroyOnReturn: false });
  return new Request(`http://127.0.0.1${url}`, { method, headers, body, duplex: "half" } as unknown as RequestInit);
}
