import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Checkout } from "../../schemas/shop/generated/checkout.js";
import { CheckoutCodec as json } from "../../schemas/shop/generated/checkout.json.js";
import { CheckoutCodec as msgpack } from "../../schemas/shop/generated/checkout.msgpack.js";
import { CheckoutCodec as protobuf } from "../../schemas/shop/generated/checkout.protobuf.js";
import { Status } from "../../schemas/shop/generated/order.js";
import { everwire } from "../everwire.js";

const shop = new URL("../../schemas/shop", import.meta.url);

const checkout: Checkout = {
  order: {
    id: "A-1001",
    items: [{ sku: "TEA-250", quantity: 2, price: { currency: "EUR", minorUnits: 650n } }],
    status: Status.STATUS_PAID,
    placedAt: { seconds: 1_767_225_600n, nanos: 0 },
  },
  customer: { id: "C-7", email: "customer@example.com" },
  payment: { type: "credit_card", brand: "visa", lastDigits: "4242" },
};

console.log("\n1. One order, typed by a .proto file, a key map and a JSON Schema, through each format and back\n");
for (const codec of [protobuf, msgpack, json]) {
  const bytes = Buffer.from(codec.encode(checkout));
  assert.deepEqual(codec.decode(bytes), checkout);
  const shown = codec === json ? bytes.toString() : bytes.toString("hex").replace(/..\B/g, "$& ");
  console.log(`${codec.format.padEnd(8)} ${String(bytes.length).padStart(4)} bytes  ${shown.slice(0, 71)} ...`);
}

console.log("\n2. Today's schemas against every release: everwire check\n");
const matrix = everwire(shop, "check");
console.log(matrix.output);
assert.equal(matrix.status, 0);
console.log("r1 predates version 2 of order-placed. r2 learnt to read it, and only then did r3 write it.\n");

const [before, after] = ["int32 quantity", "int64 quantity"];
console.log(`3. A change that looks harmless, made in a copy of the shop: ${before} becomes ${after}\n`);
const copy = mkdtempSync(join(tmpdir(), "everwire-shop-"));
try {
  cpSync(shop, copy, { recursive: true });
  const order = join(copy, "order.proto");
  writeFileSync(order, readFileSync(order, "utf8").replace(before, after));
  const caught = everwire(copy, "check");
  console.log(caught.output);
  assert.equal(caught.status, 1);
  console.log("The check caught it, as it should. The shop itself is unchanged.");
} finally {
  rmSync(copy, { recursive: true });
}
