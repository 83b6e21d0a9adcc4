import assert from "node:assert/strict";
import { app } from "./app.js";
import { fetchQuote, formats } from "./client.js";
import { serve } from "./serve.js";

const [server, origin] = await serve(app);

for (const format of formats) {
  assert.deepEqual(await fetchQuote(origin, { sku: "TEA", quantity: 3 }, format), { sku: "TEA", totalCents: 1950n });
  console.log(`200 ${format}`);
}

const json = { "content-type": "application/json" };
for (const [status, headers, body] of [
  [400, json, '{"quantity":"three"}'],
  [406, { ...json, accept: "text/csv" }, "{}"],
  [413, json, JSON.stringify({ sku: "T".repeat(2000) })],
  [415, { "content-type": "text/csv" }, "TEA,3"],
] as const) {
  const response = await fetch(`${origin}/quote`, { method: "POST", headers, body });
  assert.equal(response.status, status);
  console.log(status, (await response.json()).detail);
}

if (process.argv.includes("--serve")) {
  console.log(`The page is at ${origin}/ until you press Ctrl+C.`);
} else {
  console.log("To open the page, run: npm run sample:http -- --serve");
  server.close();
}
