// The inputs that cost each entry point the most for their size. `node cases.js NAME SIZE` runs one, beside generated code.

import { connectHandler, decodeStream, httpHandler } from "everwire";
import { applyItemPatch, decodeItemPatch } from "./generated/batch.patch.js";
import { BatchesDefinition } from "./generated/batch.rpc.js";
import { bindForm } from "./generated/form.bind.js";
import { applyFormPatch, decodeFormPatch } from "./generated/form.patch.js";
import { validateForm } from "./generated/form.validate.js";
import { types } from "./generated/registry.js";

const [name, size] = process.argv.slice(2);

// The generator is large, so only the cases that need it load it.
const { convert, inspect } = /^(convert|inspect)/.test(name) ? await import("everwire/compat") : {};

const hex = (text) => Buffer.from(text, "hex");
const count32 = (count) => hex(count.toString(16).padStart(8, "0"));
const times = (unit, count) => Buffer.alloc(unit.length * count, unit);
const varint = (number) => Buffer.from(number < 128 ? [number] : [(number % 128) + 128, ...varint(number >>> 7)]);
const nested = (open, inner, close, depth = 90) => open.repeat(depth) + inner + close.repeat(depth);
const jsonList = (item, size) => `[${`${item},`.repeat(size / (item.length + 1) - 9)}${item}]`;

/** A Batch of about `size` bytes, which are copies of its one item. */
function batchOf(format, field, item, size) {
  const { encode, decode } = types.Batch[format];
  const one = Buffer.from(encode({ ...decode(encode(types.Batch.json.decode("{}"))), [field]: [item] }));
  if (format === "json")
    return Buffer.from(`{"${field}":${jsonList(JSON.stringify(JSON.parse(one)[field][0]), size)}}`);
  if (format === "protobuf") return times(one, Math.floor(size / one.length));
  const count = Math.floor(size / (one.length - 3)) - 9;
  return Buffer.concat([one.subarray(0, 2), hex("dd"), count32(count), times(one.subarray(3), count)]);
}

const emptyItems = (format, size) => batchOf(format, "items", { sku: "", tags: [] }, size);

/** The same in LZ4, at a 250th of the size: literals, one long match of the byte before, and five more literals. */
function compressed(plain) {
  const match = plain.length - 8 - 5 - 19;
  const lengths = Buffer.concat([Buffer.alloc(Math.floor(match / 255), 255), Buffer.of(match % 255)]);
  const block = Buffer.concat([hex("8f"), plain.subarray(0, 8), hex("0100"), lengths, hex("50"), plain.subarray(-5)]);
  return Buffer.concat([hex("c9"), count32(block.length + 5), hex("63d2"), count32(plain.length), block]);
}

const mediaTypes = { protobuf: "application/x-protobuf", msgpack: "application/msgpack", json: "application/json" };
const blankItem = { sku: "", tags: [] };
const handler = httpHandler({ request: types.Batch, response: types.Item }, () => blankItem);

async function post(handle, contentType, body) {
  const request = new Request("http://localhost/Batches/Put", {
    method: "POST",
    headers: { "content-type": contentType },
    body,
  });
  const response = await handle(request);
  const { byteLength } = await response.arrayBuffer();
  return byteLength < 2000 ? `${response.status}` : `${response.status}, with ${byteLength} bytes`;
}

async function drain(items) {
  for await (const _ of items);
}

const eachFormat = (title, make) =>
  Object.keys(mediaTypes).map((format) => [`${title}, ${format}`, (size) => make(format, size)]);

/** Each makes its input, and gives the call to be timed. */
const cases = new Map([
  ...eachFormat("decode: maps with integer keys", (format, size) => {
    const bytes = batchOf(format, "counts", { byStatus: { 200: 12, 404: 3, 500: 1 } }, size / 2);
    return () => types.Batch[format].decode(bytes) && undefined;
  }),
  ...eachFormat("httpHandler: empty messages", (format, size) => {
    const body = emptyItems(format, size);
    return () => post(handler, mediaTypes[format], body);
  }),
  [
    "httpHandler: empty messages, LZ4",
    (size) => {
      const body = compressed(emptyItems("msgpack", size));
      return () => post(handler, mediaTypes.msgpack, body);
    },
  ],
  [
    "httpHandler: a long key in an error",
    (size) => () => post(handler, mediaTypes.json, `{"totals":{"${"k".repeat(size - 30)}":"x"}}`),
  ],
  [
    "connectHandler: empty messages",
    (size) => () =>
      post(
        connectHandler(BatchesDefinition, { put: () => blankItem }),
        "application/proto",
        emptyItems("protobuf", size),
      ),
  ],
  ...eachFormat("decodeStream: empty messages", (format, size) => {
    const payload = emptyItems(format, size);
    return () =>
      drain(decodeStream(types.Batch[format], format === "protobuf" ? [varint(payload.length), payload] : [payload]));
  }),
  ...["json", "msgpack"].map((format) => [
    `untagged unions: deep, ${format}`,
    (size) => {
      const value = JSON.parse(
        `{"tree":${nested('{"right":"","child":', `{"right":"${"x".repeat(size)}"}`, "}", 45)}}`,
      );
      const { encode, decode } = types.Form[format];
      return () => decode(encode(value)) && undefined;
    },
  ]),
  [
    "untagged unions: many",
    (size) => {
      const text = `{"tree":${jsonList('{"right":""}', size)}}`;
      const { encode, decode } = types.Form.json;
      return () => encode(decode(text)) && undefined;
    },
  ],
  [
    "patch: a repeated name",
    (size) => {
      const text = `{${Array.from({ length: size / 20 }, (_, index) => `"x":{"k${index}":0}`)}}`;
      return () => applyItemPatch(blankItem, decodeItemPatch(text)) && undefined;
    },
  ],
  [
    "patch: deep unknown data",
    (size) => () => applyItemPatch(blankItem, decodeItemPatch(nested('{"x":', jsonList("0", size), "}"))) && undefined,
  ],
  [
    "patch: a chain of unions",
    (size) => {
      const form = JSON.parse(`{"chain":${nested('{"kind":"link","next":', '{"kind":"link"}', "}")}}`);
      const text = `{"chain":${nested('{"next":', `{"other":${jsonList("0", size)}}`, "}")}}`;
      return () => applyFormPatch(form, decodeFormPatch(text)) && undefined;
    },
  ],
  [
    "validate: an issue in each item",
    (size) => {
      const value = { positive: Array(size / 2).fill(0) };
      return () => `${validateForm(value).issues.length} issues`;
    },
  ],
  [
    "validate: deep uniqueItems",
    (size) => {
      const value = JSON.parse(
        `{"unique":${nested("[", `${Array.from({ length: size / 8 }, (_, index) => index)}`, ",-1]")}}`,
      );
      return () => validateForm(value).issues[0]?.message;
    },
  ],
  ["bind: a huge index", (size) => () => bindForm({ env: { [`POSITIVE__${size * 100}`]: "1" } }) && undefined],
  ...eachFormat("inspect: small values", (format, size) => {
    const bytes = emptyItems(format, size);
    return async () => {
      for (const { rows } of (await inspect(bytes, { configFile: false, encoding: "bytes" })).parts)
        for (const _ of rows);
    };
  }),
  [
    "inspect: with a schema, LZ4",
    (size) => async () => {
      const options = { input: ["schemas/batch.proto"], type: "Batch", encoding: "bytes" };
      for (const { rows } of (await inspect(compressed(emptyItems("msgpack", size)), options)).parts)
        for (const _ of rows);
    },
  ],
  [
    "convert: empty messages, LZ4",
    (size) => () => {
      const options = { input: ["schemas/batch.proto"], type: "Batch", from: "msgpack", to: "json", stream: true };
      return drain(convert(compressed(emptyItems("msgpack", size)), options));
    },
  ],
]);

if (name === undefined) console.log(JSON.stringify([...cases.keys()]));
else {
  const run = cases.get(name)(Number(size));
  const start = performance.now();
  const outcome = await (async () => run())().catch((error) =>
    `${error.name} ${error.code ?? error.cause?.code ?? ""}`.trim(),
  );
  console.log(JSON.stringify({ outcome: outcome ?? "done", milliseconds: performance.now() - start }));
}
