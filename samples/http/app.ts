import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { httpHandler } from "everwire";
import { baskets, quotes } from "./codecs.js";

const quote = httpHandler({ request: baskets, response: quotes, decode: { maxBodySize: 1024 } }, (basket) => ({
  sku: basket.sku,
  totalCents: BigInt(basket.quantity) * 650n,
}));

/** It allows no eval and no inline script. Generated codecs need neither. */
const policy = "default-src 'none'; script-src 'self'; connect-src 'self'; require-trusted-types-for 'script'";

const page = readFileSync(new URL("index.html", import.meta.url), "utf8");
const entryPoints = [fileURLToPath(new URL("page.ts", import.meta.url))];
const script = buildSync({ entryPoints, bundle: true, format: "esm", minify: true, write: false }).outputFiles[0]?.text;

export async function app(request: Request): Promise<Response> {
  switch (`${request.method} ${new URL(request.url).pathname}`) {
    case "POST /quote":
      return quote(request);
    case "GET /":
      return new Response(page, { headers: { "content-type": "text/html", "content-security-policy": policy } });
    case "GET /page.js":
      return new Response(script, { headers: { "content-type": "text/javascript" } });
    default:
      return new Response(null, { status: 404 });
  }
}
