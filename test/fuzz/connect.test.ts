import { gzipSync } from "node:zlib";
import { connectHandler, RpcError } from "everwire";
import { expect, test } from "vitest";
import { clientOf, collect, frame, post, StockDefinition, stock } from "../src/rpc/support.js";
import { toHex } from "../support/build.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";
import { chunksOf } from "../support/streams.js";

const product = { sku: "thé", parts: [{ sku: "a", parts: [] }] };
const encode = (format, type, value) => stock.load(`stock.${format}`)[`encode${type}`](value);
const names = { protobuf: "proto", json: "json" };
const pick = (random, items) => items[random(items.length)];

test("a damaged request gets its answer or a refusal, and is never the server's fault", async () => {
  const random = seededRandom();
  const handlers = { take: (value) => ({ product: value }), watch: (value) => [{ product: value }] };
  const handler = connectHandler(StockDefinition, handlers, { onError: (error) => expect.unreachable(error) });
  const codes = new Set();
  for (let run = 0; run < fuzzRuns(500, 20); run++) {
    const [format, isStream, isZipped] = [pick(random, Object.keys(names)), random(2), !random(4)];
    const plain = encode(format, "Product", product);
    const message = isZipped ? gzipSync(plain) : plain;
    const body = mutate(isStream ? frame(Number(isZipped), message) : message, random);
    const headers = isZipped ? { "content-encoding": "gzip", "connect-content-encoding": "gzip" } : {};
    const type = `${isStream ? "connect+" : ""}${names[format]}`;
    const chunks = ReadableStream.from(chunksOf(body, () => 1 + random(20)));
    const client = clientOf(() => handler(post(isStream ? "Watch" : "Take", type, chunks, headers)), { format });
    const outcome = await (isStream ? collect(client.watch({})) : client.take({})).then(
      () => "answered",
      ({ code }) => code,
    );
    expect(["answered", "invalid_argument", "resource_exhausted", "unimplemented"], toHex(body)).toContain(outcome);
    codes.add(outcome);
  }
  expect(codes.size).toBeGreaterThan(2);
});

test("a damaged response gives values or an RpcError, and never blames the network", async () => {
  const random = seededRandom();
  const error = '{"code":"aborted","message":"No.","details":[{"type":"shop.Level","value":"CAE"}]}';
  const codes = new Set();
  for (let run = 0; run < fuzzRuns(800, 20); run++) {
    const format = pick(random, Object.keys(names));
    const level = encode(format, "Level", { units: 1n, product });
    const end = frame(2, pick(random, ["{}", `{"error":${error},"metadata":{"a":["b"]}}`]));
    const [status, type, whole] = pick(random, [
      [200, names[format], level],
      [409, "json", Buffer.from(error)],
      [200, `connect+${names[format]}`, Buffer.concat([frame(0, level), end])],
    ]);
    const body = mutate(whole, random);
    const client = clientOf(() => new Response(body, { status, headers: { "content-type": `application/${type}` } }), {
      format,
    });
    const thrown = await (type.startsWith("connect") ? collect(client.watch({})) : client.take({})).then(
      () => undefined,
      (reason) => reason,
    );
    expect(thrown === undefined || (thrown instanceof RpcError && thrown.code !== "unavailable"), toHex(body)).toBe(
      true,
    );
    codes.add(thrown?.code);
  }
  expect([...codes]).toEqual(expect.arrayContaining([undefined, "aborted", "internal"]));
});
