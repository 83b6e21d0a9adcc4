import { HttpError, httpHandler, mediaTypes, readBody, respond } from "everwire";
import { describe, expect, test, vi } from "vitest";
import { build, fromHex } from "../../support/build.js";
import { note, noteCodecs } from "../../support/streams.js";

const codecs = noteCodecs();
const formats = Object.keys(codecs);
const json = { "content-type": "application/json" };
const post = (headers, body) => new Request("http://127.0.0.1/", { method: "POST", headers, body, duplex: "half" });
const endpoint = { request: codecs, response: codecs, decode: { maxBodySize: 100 } };
const echo = httpHandler(endpoint, (value) => value);

test.each(formats.flatMap((from) => formats.map((to) => [from, to])))("%s in gives %s out", async (from, to) => {
  const value = note("é", { numbers: [2n ** 60n] });
  const response = await echo(
    post({ "content-type": mediaTypes[from], accept: mediaTypes[to] }, codecs[from].encode(value)),
  );
  expect(Object.fromEntries(response.headers)).toEqual({
    "content-type": mediaTypes[to],
    vary: "Accept, Content-Type",
  });
  expect(await readBody(response, codecs)).toEqual(value);
});

describe("Accept", () => {
  test.each([
    ["", "application/json"],
    ["*/*", "application/json"],
    ["text/html,application/xml;q=0.9,*/*;q=0.8", "application/json"],
    ["application/json;q=0.5, application/msgpack;q=0.9", "application/msgpack"],
    ["application/msgpack, application/json", "application/msgpack"],
    ["*/*, application/protobuf", "application/protobuf"],
    ["application/json;q=0.1, application/*;q=0.2", "application/protobuf"],
    ["application/json;q=0, application/x-protobuf;q=0, */*", "application/msgpack"],
    [" Application/X-Protobuf ; Q=0.3 ,, ", "application/x-protobuf"],
    ['application/json; charset="UTF-8"', "application/json"],
    ["application/json;charset=utf-16, application/msgpack;q=0.1", "application/msgpack"],
    ['text/plain;note="a\\", application/json,", application/msgpack;q=.2', "application/msgpack"],
    ["application/msgpack;q=high, application/json;q=0.9", "application/msgpack"],
  ])("%j gets %s", (accept, contentType) => {
    expect(respond(post({ accept }), codecs, note()).headers.get("content-type")).toBe(contentType);
  });

  test.each(["text/csv", "*/*;q=0", "application/json;charset=latin1", "application/*;q=0.000, text/*", "json"])(
    "%j gets a 406",
    (accept) => expect(respond(post({ accept }), codecs, note()).status).toBe(406),
  );

  test("without a preference, the answer is in the request's format", async () => {
    const response = await echo(post({ "content-type": "application/x-msgpack" }, codecs.msgpack.encode(note())));
    expect(response.headers.get("content-type")).toBe("application/msgpack");
  });
});

describe("a request body", () => {
  test.each(["Application/JSON; charset=UTF-8", "application/cloudevents+json", "application/json;charset=us-ascii"])(
    "is read as %s",
    async (type) => expect(await readBody(post({ "content-type": type }, "{}"), codecs)).toEqual(note()),
  );

  test("may be empty in Protobuf, whatever charset is named", async () => {
    expect(await readBody(post({ "content-type": "application/protobuf; charset=latin1" }), codecs)).toEqual(note());
  });

  test.each([
    [400, json, '{"text":1}'],
    [400, json, undefined],
    [406, { ...json, accept: "text/csv" }, "{}"],
    [413, json, `${" ".repeat(99)}{}`],
    [413, { ...json, "content-length": "101" }, "{}"],
    [413, { ...json, "content-length": "2" }, " ".repeat(101)],
    [413, { "content-type": "application/msgpack" }, fromHex("c7 0b 63 d2 00 00 00 c8 1f 00 01 00 b0 00")],
    [415, {}, new Uint8Array(1)],
    [415, { "content-type": "text/plain" }, "{}"],
    [415, { "content-type": "application/json; charset=utf-16" }, "{}"],
    [415, { "content-type": "application/json, application/msgpack" }, "{}"],
    [415, { ...json, "content-encoding": "gzip" }, "{}"],
  ])("gets a %i for %j, before the handler runs", async (status, headers, body) => {
    const handle = vi.fn();
    const response = await httpHandler(endpoint, handle)(post(headers, body));
    expect([response.status, response.headers.get("content-type")]).toEqual([status, "application/problem+json"]);
    expect(await response.json()).toMatchObject({ status, detail: expect.any(String) });
    expect(handle).not.toHaveBeenCalled();
  });

  test("of exactly the limit is read", async () => {
    expect((await echo(post(json, `${" ".repeat(98)}{}`))).status).toBe(200);
  });

  test("that is bad gets the code and path", async () => {
    expect(await (await echo(post(json, '{"text":1}'))).json()).toMatchObject({
      code: "wrong_type",
      path: "Note.text",
    });
  });

  test("in a format that is not offered is told which are", async () => {
    await expect(readBody(post(json, "{}"), { protobuf: codecs.protobuf })).rejects.toMatchObject({
      status: 415,
      message: "Content-Type must be one of application/protobuf.",
    });
  });

  test("that never ends is cancelled at the limit", async () => {
    const source = { pull: (controller) => controller.enqueue(new Uint8Array(30)), cancel: vi.fn() };
    expect((await echo(post(json, new ReadableStream(source)))).status).toBe(413);
    expect(source.cancel).toHaveBeenCalled();
  });

  test("that breaks off gets a 400", async () => {
    const body = new ReadableStream({ pull: (controller) => controller.error(new Error("reset")) });
    expect((await echo(post(json, body))).status).toBe(400);
  });

  test("that was read before is the server's fault", async () => {
    const request = post(json, "{}");
    await request.text();
    await expect(echo(request)).rejects.toThrow(TypeError);
  });
});

describe("a handler", () => {
  test("takes a status, headers and encode options", async () => {
    const options = { ...endpoint, status: 201, headers: { vary: "Origin" }, encode: { indent: 1 } };
    const response = await httpHandler(options, async () => note("a"))(post(json, "{}"));
    expect([response.status, response.headers.get("vary")]).toEqual([201, "Origin, Accept, Content-Type"]);
    expect(await response.text()).toBe('{\n "text": "a"\n}');
  });

  test("may answer with a Response of its own", async () => {
    const own = new Response(null, { status: 404 });
    expect(await httpHandler(endpoint, () => own)(post(json, "{}"))).toBe(own);
  });

  test("does not blame the client for its own faults", async () => {
    await expect(httpHandler(endpoint, () => note(1))(post(json, "{}"))).rejects.toMatchObject({ name: "EncodeError" });
    const badUpstream = () => readBody(new Response("?", { headers: json }), codecs);
    await expect(httpHandler(endpoint, badUpstream)(post(json, "{}"))).rejects.toBeInstanceOf(HttpError);
  });
});

test("a response that fetch has decompressed is read", async () => {
  expect(await readBody(new Response("{}", { headers: { ...json, "content-encoding": "gzip" } }), codecs)).toEqual(
    note(),
  );
});

describe("a response that reports an error", () => {
  test.each([
    [400, post(json, "{"), /status 400: Note/],
    [415, post({ "content-type": "text/plain" }, "{}"), /status 415: Content-Type must/],
  ])("with the status %i is never data", async (status, request, message) => {
    const error = await readBody(await echo(request), codecs).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(HttpError);
    expect(error).toMatchObject({ status, message: expect.stringMatching(message), cause: { status } });
  });

  test.each([
    [500, json, '{"text":"a"}'],
    [404, { "content-type": mediaTypes.protobuf }, ""],
    [304, json, null],
    [200, { "content-type": "application/problem+json" }, '{"detail":7}'],
  ])("with the status %i and %j is refused, and can be passed on", async (status, headers, body) => {
    const error = await readBody(new Response(body, { status, headers }), codecs).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "HttpError", status });
    expect(error.toResponse().status).toBe(status < 400 ? 502 : status);
  });

  test("is read on request", async () => {
    const response = new Response('{"text":"a"}', { status: 422, headers: json });
    expect(await readBody(response, codecs, { anyStatus: true })).toEqual(note("a"));
  });
});

test.each([204, 205, 304])("the status %i has no body, whatever Accept says", async (status) => {
  const handle = vi.fn(() => note());
  const request = post({ ...json, accept: "text/html" }, "{}");
  const response = await httpHandler({ ...endpoint, status, headers: { etag: "a" } }, handle)(request);
  expect([response.status, response.body, [...response.headers]]).toEqual([status, null, [["etag", "a"]]]);
  expect(handle).toHaveBeenCalledOnce();
  expect(respond(request, codecs, note(), { status }).body).toBeNull();
});

test.each(["application/protobuf+json", "application/protobuf+json; charset=utf-8"])("%s is JSON", async (type) => {
  const response = await echo(post({ "content-type": type, accept: type }, '{"text":"a"}'));
  expect([response.headers.get("content-type"), await response.text()]).toEqual([type, '{"text":"a"}']);
});

test.each([
  [{ decode: { maxBodySize: "4mb" } }, "maxBodySize"],
  [{ decode: { maxBodySize: Number.NaN } }, "maxBodySize"],
  [{ decode: { maxValues: -1 } }, "maxValues"],
  [{ decode: { unknown: "strict" } }, "unknown"],
  [{ encode: { maxDepth: "9" } }, "maxDepth"],
  [{ status: 99 }, "status"],
  [{ request: codecs.json }, "request"],
  [{ response: undefined }, "response"],
])("the options %o are refused when the handler is made", (options, name) => {
  expect(() => httpHandler({ ...endpoint, ...options }, (value) => value)).toThrow(`The option ${name} must be`);
});

describe("a hostile body", () => {
  const { load } = build({
    "a.proto": 'syntax = "proto3"; message M { repeated M all = 1; map<string, bool> on = 2; }',
  });
  const all = load("registry").types.M;
  const handler = httpHandler({ request: all, response: all }, () => expect.unreachable());

  test("may build a million values, unless the options say otherwise", async () => {
    const decode = vi.fn();
    for (const options of [{}, { maxValues: 5 }]) await readBody(post(json, "{}"), { json: { decode } }, options);
    expect(decode.mock.calls.map(([, { maxValues }]) => maxValues)).toEqual([1_000_000, 5]);
  });

  test("with a huge key gets a short answer", async () => {
    const response = await handler(post(json, JSON.stringify({ on: { ["\u0001".repeat(600_000)]: 7 } })));
    expect(response.status).toBe(400);
    expect((await response.text()).length).toBeLessThan(4000);
  });
});

test.each(formats)("a body of too many values in %s gets a 413 that names the limit", async (format) => {
  const handler = httpHandler({ request: codecs, response: codecs, decode: { maxValues: 2 } }, (value) => value);
  const body = codecs[format].encode(note("", { numbers: [1n, 2n, 3n] }));
  const response = await handler(post({ "content-type": mediaTypes[format] }, body));
  expect([response.status, await response.text()]).toEqual([413, expect.stringContaining("maxValues")]);
});
