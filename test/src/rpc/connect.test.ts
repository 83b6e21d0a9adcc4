import { gzipSync } from "node:zlib";
import { connectHandler, createConnectClient, packAny, RpcError, unpackAny } from "everwire";
import { describe, expect, it, vi } from "vitest";
import { build, typeErrors } from "../../support/build.js";
import { baseUrl, clientOf, collect, frame, post, StockDefinition, serve, stock, stockProto } from "./support.js";

// test/slow/services.test.ts runs both ends against connect-es.

const { LevelCodec } = stock.load("stock.protobuf");
const never = () => new Promise(() => {});
const handlers = {
  getLevel: (product, { request }) => ({ units: request.method === "GET" ? 1n : 2n, product }),
  take: (product) => ({ product }),
  *watch({ sku }) {
    for (const _ of sku) yield {};
  },
};

describe.each(["protobuf", "json"])("in %s", (format) => {
  const client = { format };

  it("takes requests and responses with fields left out, at any depth", async () => {
    const product = { sku: "", parts: [{ sku: "é", parts: [] }] };
    expect(await serve(handlers, { client }).take({ parts: [{ sku: "é" }] })).toEqual({ units: 0n, product });
  });

  it.each(["", "abc"])("streams an empty message for each letter of %j", async (sku) => {
    expect(await collect(serve(handlers, { client }).watch({ sku }))).toEqual([...sku].map(() => ({ units: 0n })));
  });

  it("uses GET on request, for a method without side effects", async () => {
    const cached = serve(handlers, { client: { format, useGet: true } });
    expect(await cached.getLevel({ sku: "???>>>" })).toMatchObject({ units: 1n, product: { sku: "???>>>" } });
    expect(await cached.take({})).toMatchObject({ units: 0n });
    expect(await serve(handlers, { client }).getLevel({})).toMatchObject({ units: 2n });
  });
});

describe.each([
  ["a unary call", (client, options) => client.take({}, options), (take) => ({ take })],
  [
    "a stream",
    (client, options) => collect(client.watch({}, options)),
    (work) => ({
      async *watch(request, context) {
        yield await work(request, context);
      },
    }),
  ],
])("%s", (_, call, handlersOf) => {
  it("carries headers and trailers", async () => {
    const seen = [];
    const echo = (_request, { request, responseHeaders, responseTrailers }) => {
      responseHeaders.set("a", request.headers.get("a"));
      responseTrailers.set("b", request.headers.get("b"));
      return {};
    };
    await call(serve(handlersOf(echo), { client: { headers: { a: "client", b: "client" } } }), {
      headers: { b: "call" },
      onHeader: (headers) => seen.push(headers.get("a"), headers.get("b")),
      onTrailer: (trailers) => seen.push(trailers.get("a"), trailers.get("b")),
    });
    expect(seen).toEqual(["client", null, null, "call"]);
  });

  it("carries an error with its details", async () => {
    const details = [packAny(LevelCodec, { units: 300n })];
    const refuse = () => Promise.reject(new RpcError("not_found", "No tea.", { details, metadata: { why: "sold" } }));
    const why = [];
    const note = (headers) => why.push(headers.get("why"));
    const error = await call(serve(handlersOf(refuse)), { onHeader: note, onTrailer: note }).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "RpcError", code: "not_found", message: "No tea." });
    expect(unpackAny(error.details[0], LevelCodec)).toEqual({ units: 300n });
    expect(why).toContain("sold");
  });

  it.each([
    ["throws", () => Promise.reject(new Error("secret")), { message: "secret" }],
    ["gives a wrong value", () => ({ product: { sku: 7 } }), { name: "EncodeError", path: "Level.product.sku" }],
    ["gives nothing", () => undefined, { name: "EncodeError", path: "Level" }],
  ])("whose handler %s is reported on the server alone", async (_name, work, reported) => {
    const onError = vi.fn();
    const failure = { code: "internal", message: "The server failed." };
    await expect(call(serve(handlersOf(work), { onError }))).rejects.toMatchObject(failure);
    expect(onError.mock.calls).toEqual([[expect.objectContaining(reported), expect.stringMatching(/^\/shop.Stock\//)]]);
  });

  it("ends at its deadline on the server, though the handler goes on", async () => {
    let context;
    const wait = (_request, given) => {
      context = given;
      return never();
    };
    await expect(call(serve(handlersOf(wait)), { headers: { "connect-timeout-ms": "20" } })).rejects.toMatchObject({
      code: "deadline_exceeded",
    });
    expect([context.signal.reason.code, typeof context.deadline]).toEqual(["deadline_exceeded", "number"]);
  });

  it.each([5, 0, -1])("ends on the client after %i ms, though the server is silent", async (timeoutMs) => {
    await expect(call(clientOf(never), { timeoutMs })).rejects.toMatchObject({ code: "deadline_exceeded" });
  });

  it("is canceled on both ends", async () => {
    const controller = new AbortController();
    let signal;
    const wait = (_request, context) => {
      signal = context.signal;
      controller.abort();
      return never();
    };
    await expect(call(serve(handlersOf(wait)), controller)).rejects.toMatchObject({ code: "canceled" });
    expect(signal.aborted).toBe(true);
  });

  it.each([
    ["no handler", serve({}), "unimplemented"],
    ["a network failure", clientOf(() => Promise.reject(new TypeError("fetch failed"))), "unavailable"],
    ["a proxy's page", clientOf(() => new Response("<h1>", { status: 503 })), "unavailable"],
    ["a proxy's JSON", clientOf(() => Response.json({ code: 7 }, { status: 403 })), "permission_denied"],
    ["a login page", clientOf(() => new Response("")), "unknown"],
    [
      "a large response",
      serve(
        handlersOf(() => ({ units: 999n })),
        { client: { maxMessageSize: 2 } },
      ),
      "resource_exhausted",
    ],
  ])("with %s fails", async (_name, client, code) => {
    await expect(call(client)).rejects.toMatchObject({ name: "RpcError", code });
  });
});

describe("a stream", () => {
  it("runs only as far as it is read, and is cleaned up when its reader leaves", async () => {
    const events = [];
    const client = serve({
      async *watch() {
        try {
          for (;;) yield { units: BigInt(events.push("made")) };
        } finally {
          events.push("closed");
        }
      },
    });
    for await (const { units } of client.watch({})) if (units === 2n) break;
    await vi.waitFor(() => expect(events).toEqual(["made", "made", "closed"]));
  });

  const answering = (...frames) =>
    clientOf(() => {
      const bytes = [...Buffer.concat(frames)].map((byte) => Uint8Array.of(byte));
      return new Response(ReadableStream.from(bytes), { headers: { "content-type": "application/connect+proto" } });
    });

  it("may arrive a byte at a time", async () => {
    const client = answering(frame(0, [8, 1]), frame(0, []), frame(2, "{}"));
    expect(await collect(client.watch({}))).toEqual([{ units: 1n }, { units: 0n }]);
  });

  it.each([
    ["lacks its end", [frame(0, [])]],
    ["is cut off", [frame(0, [8, 1]).subarray(0, 6)]],
    ["goes on after its end", [frame(2, "{}"), frame(0, [])]],
    ["has a malformed end", [frame(2, "null")]],
    ["is compressed unasked", [frame(1, []), frame(2, "{}")]],
    ["holds no message", [frame(0, [8]), frame(2, "{}")]],
  ])("that %s is an error", async (_, frames) => {
    await expect(collect(answering(...frames).watch({}))).rejects.toMatchObject({ code: "internal" });
  });
});

describe("the handler", () => {
  const handler = connectHandler(StockDefinition, handlers, { maxMessageSize: 10_000, decode: { maxValues: 2 } });
  const gzip = { "content-encoding": "gzip" };

  it.each([
    [200, post("Take", "json; charset=UTF-8", "{}")],
    [200, post("Take", "json", gzipSync("{}"), gzip)],
    [200, new Request(`${baseUrl}/shop.Stock/GetLevel?encoding=json&message=%7B%7D`)],
    [404, post("constructor", "json", "{}")],
    [405, new Request(`${baseUrl}/shop.Stock/Take?encoding=json&message=%7B%7D`)],
    [415, post("Take", "grpc", "")],
    [415, post("Take", "connect+json", "{}")],
    [415, post("Watch", "json", "{}")],
    [400, post("Take", "json", '{"sku":7}')],
    [400, post("Take", "json", "{}", gzip)],
    [400, post("Take", "json", "{}", { "connect-timeout-ms": "soon" })],
    [400, post("Take", "json", "{}", { "connect-protocol-version": "2" })],
    [429, post("Take", "json", '{"parts":[{},{},{}]}')],
    [429, post("Take", "json", " ".repeat(10_001))],
    [429, post("Take", "json", gzipSync(" ".repeat(3_000_000)), gzip)],
    [501, post("Take", "json", "{}", { "content-encoding": "br" })],
  ])("answers %i to unary request %#", async (status, request) => {
    expect((await handler(request)).status).toBe(status);
  });

  it.each([
    [undefined, post("Watch", "connect+json", frame(1, gzipSync("{}")), { "connect-content-encoding": "gzip" })],
    ["invalid_argument", post("Watch", "connect+json", frame(1, gzipSync("{}")))],
    ["invalid_argument", post("Watch", "connect+json", "{}")],
    ["resource_exhausted", post("Watch", "connect+json", Uint8Array.of(0, 255, 255, 255, 255))],
    ["unimplemented", post("Watch", "connect+proto", "")],
    ["unimplemented", post("Watch", "connect+proto", Buffer.concat([frame(0, ""), frame(0, "")]))],
    ["unimplemented", post("Restock", "connect+proto", frame(0, ""))],
  ])("ends with %s the streaming request %#", async (code, request) => {
    const response = await handler(request);
    const body = Buffer.from(await response.arrayBuffer());
    expect([response.status, body[0], JSON.parse(body.subarray(5)).error?.code]).toEqual([200, 2, code]);
  });
});

it("checks its options, and offers JSON only if it was generated", async () => {
  const binary = build({ "a.proto": stockProto }, { emit: ["rpc"], formats: ["protobuf"] }).load(
    "a.rpc",
  ).StockDefinition;
  expect((await connectHandler(binary, handlers)(post("Take", "json", "{}"))).status).toBe(415);
  expect(() => createConnectClient(binary, { baseUrl, format: "json" })).toThrow("option format");
  expect(() => createConnectClient(binary, {})).toThrow("option baseUrl");
  expect(() => createConnectClient(binary, { baseUrl, timeoutMs: "5s" })).toThrow("option timeoutMs");
  expect(() => connectHandler(binary, handlers, { maxMessageSize: "4mb" })).toThrow("option maxMessageSize");
});

it("types both ends", () => {
  const text = `import { type ConnectHandlers, configureService, connectHandler, createConnectClient } from "everwire";
    import { StockDefinition } from "./generated/stock.rpc.js";
    const handlers: ConnectHandlers<typeof StockDefinition> = {
      getLevel: async (product, { signal }) => ({ units: BigInt(product.parts.length + Number(signal.aborted)) }),
      take: () => ({ units: 1 }), // wrong
      async *watch(product) { yield { product: { parts: [{}, product] } }; },
    };
    connectHandler(configureService(StockDefinition, {}), handlers);
    connectHandler(StockDefinition, { take: handlers.take }); // wrong
    const client = createConnectClient(StockDefinition, { baseUrl: "", fetch });
    export const units: bigint = (await client.take({}, { timeoutMs: 1, headers: { a: "b" } })).units;
    for await (const level of client.watch({ parts: [{}] })) level.product?.sku.length;
    client.take({ units: 1n }); // wrong
    client.restock; // wrong`;
  const errors = typeErrors([...stock.project, { path: "use.ts", text }]).filter((line) => /^\S/.test(line));
  const wrong = text.split("\n").flatMap((line, index) => (line.endsWith("// wrong") ? `use.ts(${index + 1}` : []));
  expect(errors.map((error) => error.split(",")[0])).toEqual(wrong);
});
