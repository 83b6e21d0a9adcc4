import { promisify } from "node:util";
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { configureService } from "everwire";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { build, thrown, typeErrors } from "../../../support/build.js";
import { workspace } from "../../../support/cli.js";

const source = `syntax = "proto3";
package shop;
message Order { string id = 1; }
message Receipt { string text = 1; }
service OrderService {
  rpc Place(Order) returns (Receipt);
  rpc Watch(Order) returns (stream Receipt);
  rpc Upload(stream Order) returns (Receipt);
  rpc Chat(stream Order) returns (stream Receipt);
}`;

const generated = build({ "order.proto": source }, { emit: ["grpc"] });
const { OrderServiceDefinition, createOrderServiceClient } = generated.load("order.grpc");

const handlers = {
  place: ({ request, metadata }, reply) => reply(null, { text: request.id + metadata.get("suffix") }),
  watch(call) {
    for (const text of call.request.id) call.write({ text });
    call.end();
  },
  upload: async (call, reply) => reply(null, { text: (await call.map(({ id }) => id).toArray()).join("") }),
  chat: (call) => call.on("data", ({ id }) => call.write({ text: id })).on("end", () => call.end()),
};

/** A client of the class `Client`, connected to a server on the loopback interface. Both end with the test. */
async function connect(Client, definition, implementation = handlers) {
  const server = new grpc.Server();
  server.addService(definition, implementation);
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", grpc.ServerCredentials.createInsecure());
  const client = new Client(`127.0.0.1:${port}`, grpc.credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
  onTestFinished(() => {
    client.close();
    server.forceShutdown();
  });
  return client;
}

async function expectAllFourKinds(client) {
  const send = (stream) => {
    for (const id of "ab") stream.write({ id });
    return stream.end();
  };
  const metadata = new grpc.Metadata();
  metadata.set("suffix", "!");
  const both = [{ text: "a" }, { text: "b" }];
  expect(await promisify(client.place).call(client, { id: "é" }, metadata)).toEqual({ text: "é!" });
  expect(await client.watch({ id: "ab" }).toArray()).toEqual(both);
  expect(await promisify((done) => send(client.upload(done)))()).toEqual({ text: "ab" });
  expect(await send(client.chat()).toArray()).toEqual(both);
}

describe("a service definition", () => {
  const loaded = () => loadSync(workspace({ "order.proto": source }).path("order.proto"))["shop.OrderService"];

  it("serves a client from proto-loader, in all four kinds of call", async () => {
    await expectAllFourKinds(await connect(grpc.makeClientConstructor(loaded(), ""), OrderServiceDefinition));
  });

  it("makes a client for a server from proto-loader", async () => {
    await expectAllFourKinds(await connect(grpc.makeClientConstructor(OrderServiceDefinition, ""), loaded()));
  });

  it("has a typed client over any connection", async () => {
    await expectAllFourKinds(createOrderServiceClient(await connect(grpc.Client, loaded())));
  });

  it("fails the call, with the path, for a value that does not fit", async () => {
    const client = createOrderServiceClient(await connect(grpc.Client, OrderServiceDefinition));
    await expect(promisify(client.place)({ id: 7 })).rejects.toThrow(/Order\.id/);
  });

  it("fills in the fields that a request or a response leaves out", async () => {
    const place = ({ request }, reply) => reply(null, request.id === "" ? {} : { text: "wrong" });
    const client = createOrderServiceClient(await connect(grpc.Client, OrderServiceDefinition, { ...handlers, place }));
    expect(await promisify(client.place)({})).toEqual({ text: "" });
  });

  it.each([
    [{ text: 7 }, "Receipt.text"],
    [Promise.resolve({ text: "late" }), "Receipt"],
    [undefined, "Receipt"],
  ])("logs the path in the response %o, which does not encode", async (response, path) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const broken = { ...handlers, place: (_, reply) => reply(null, response) };
    const client = createOrderServiceClient(await connect(grpc.Client, OrderServiceDefinition, broken));
    await expect(promisify(client.place)({})).rejects.toMatchObject({ code: grpc.status.INTERNAL });
    expect(log.mock.calls).toEqual([["/shop.OrderService/Place failed:", expect.objectContaining({ path })]]);
  });

  it("tells onError instead, also of a stream's message", async () => {
    const onError = vi.fn();
    const broken = { ...handlers, watch: (call) => call.write({ text: 7 }) };
    const definition = configureService(OrderServiceDefinition, { onError });
    const client = createOrderServiceClient(await connect(grpc.Client, definition, broken));
    await expect(client.watch({}).toArray()).rejects.toMatchObject({ code: grpc.status.INTERNAL });
    expect(onError.mock.calls).toEqual([
      [expect.objectContaining({ path: "Receipt.text" }), "/shop.OrderService/Watch"],
    ]);
  });

  it("bounds the values in a message, unless that is lifted", () => {
    const text = 'syntax = "proto3"; message M { repeated bool flags = 1; } service S { rpc Do(M) returns (M); }';
    const { SDefinition } = build({ "a.proto": text }, { emit: ["grpc"] }).load("a.grpc");
    const bytes = SDefinition.do.requestSerialize({ flags: new Array(1_000_001).fill(true) });
    expect(() => SDefinition.do.requestDeserialize(bytes)).toThrow(/maxValues/);
    const lifted = configureService(SDefinition, { decode: { maxValues: Infinity } });
    expect(lifted.do.requestDeserialize(bytes).flags).toHaveLength(1_000_001);
    expect(() => configureService(SDefinition, { decode: { maxValues: "many" } })).toThrow(/option maxValues/);
  });

  it("needs the Protobuf format", () => {
    const error = thrown(() => build({ "order.proto": source }, { emit: ["grpc"], formats: ["json"] }));
    expect(error.message).toMatch(/^order.proto:5:9: gRPC needs .* Add protobuf to the formats/);
  });
});

const awkwardNames = "Get get Close close Then New ToString Constructor __proto__".split(" ");
const awkward = build(
  {
    "awkward.proto": `syntax = "proto3";
    import "google/protobuf/timestamp.proto";
    message Buffer {} message Metadata {} message Client {} message toBuffer {} message SDefinition {}
    service Idle {}
    service S {
      ${awkwardNames.map((name) => `rpc ${name}(Buffer) returns (google.protobuf.Timestamp);`).join("\n")}
      rpc A(Metadata) returns (Client);
      rpc B(toBuffer) returns (SDefinition);
    }`,
  },
  { emit: ["grpc"] },
);

describe("awkward names", () => {
  it("get keys that hide nothing of a client or an object", async () => {
    const { SDefinition } = awkward.load("awkward.grpc");
    const keys = "Get get Close close$ Then new ToString Constructor __proto__$".split(" ");
    expect(Object.keys(SDefinition)).toEqual([...keys, "a", "b"]);
    const answers = keys.map((key, nanos) => [key, (_, reply) => reply(null, { seconds: 0n, nanos })]);
    const client = await connect(grpc.makeClientConstructor(SDefinition, ""), SDefinition, Object.fromEntries(answers));
    for (const [nanos, key] of keys.entries()) {
      expect(await promisify(client[key]).call(client, {})).toEqual({ seconds: 0n, nanos });
    }
  });

  it("compile", () => {
    expect(typeErrors(awkward.project)).toEqual([]);
  });
});

it("types both sides of all four kinds of call", () => {
  const text = `import { Client, credentials, makeClientConstructor, Metadata, Server } from "@grpc/grpc-js";
    import { createOrderServiceClient, OrderServiceDefinition, type OrderServiceHandlers } from "./generated/order.grpc.js";
    const handlers: OrderServiceHandlers = {
      place: (call, reply) => reply(null, { text: call.request.id }),
      watch: (call) => call.write({ text: call.request.id }),
      upload: (_, reply) => reply(null, { text: 1 }), // wrong
      chat: (call) => call.write({ text: "" }),
    };
    new Server().addService(OrderServiceDefinition, handlers);
    makeClientConstructor(OrderServiceDefinition, "OrderService");
    const client = createOrderServiceClient(new Client("", credentials.createInsecure()));
    client.place({ id: "" }, new Metadata(), { deadline: 1 }, (_, receipt) => receipt?.text);
    client.place({ id: "" }, (_, receipt) => receipt?.id); // wrong
    client.watch({ id: "" }, { deadline: 1 }).cancel();
    client.watch({ text: "" }); // wrong
    client.upload((_, receipt) => receipt?.text).write({ id: "" });
    client.watch({}).on("data", () => {});
    client.chat(new Metadata()).write({ id: "" });`;
  const errors = typeErrors([...generated.project, { path: "use.ts", text }]).filter((line) => /^\S/.test(line));
  const wrong = text.split("\n").flatMap((line, index) => (line.endsWith("// wrong") ? `use.ts(${index + 1}` : []));
  expect(errors.map((error) => error.split(",")[0])).toEqual(wrong);
});
