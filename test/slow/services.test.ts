import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { env, installProject } from "../support/packed.js";
import { protoc, protocInclude } from "../support/protoc.js";
import { describeWith } from "../support/shared.js";

// The packed product beside other RPC libraries, in test/projects/services. Its programs check their own results.

const browserPath = "/usr/bin/chromium";
const grpcurl = join(process.env.EVERWIRE_RUNTIMES ?? "", "grpcurl/bin/grpcurl");
let project;

beforeAll(async () => {
  project = await installProject("services");
  await project.everwire("init");
  await project.everwire("generate");
  mkdirSync(join(project.folder, "src/es"), { recursive: true });
  const plugin = ["--plugin=node_modules/.bin/protoc-gen-es", "--es_out=src/es", "--es_opt=target=ts"];
  expect(
    protoc(["-Iproto", `-I${protocInclude}`, ...plugin, "shop/stock.proto"], { cwd: project.folder }),
  ).toMatchObject({ ok: true });
  await project.run("npx", "tsc");
});

/** Starts one of the project's servers for the length of the test, and gives its address. */
async function start(script) {
  const server = spawn(process.execPath, [script], { cwd: project.folder, env, stdio: ["pipe", "pipe", "inherit"] });
  const closed = once(server, "close");
  onTestFinished(async () => {
    server.kill();
    await closed;
  });
  for await (const line of createInterface(server.stdout)) return line;
  throw new Error(`${script} ended without an address.`);
}

it.each([
  ["connect-client", "Everwire's client called connect-es."],
  ["connect-server", "connect-es called Everwire's handler."],
  ["nice-grpc", "nice-grpc made all four kinds of call."],
])("%s passes its checks", async (name, output) => {
  expect(await project.run("node", `dist/${name}.js`)).toBe(`${output}\n`);
});

describeWith(browserPath, existsSync(browserPath), "in Chromium", () => {
  it("nice-grpc-web and the Connect client make their calls", async () => {
    const bundle = { entryPoints: ["dist/page.js"], outfile: "dist/page.bundle.js", bundle: true, format: "esm" };
    buildSync({ ...bundle, absWorkingDir: project.folder });
    const browser = await chromium.launch({ executablePath: browserPath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const failed = page.waitForEvent("pageerror", { timeout: 0 }).catch(() => {});
    await page.goto(await start("dist/page-server.js"));
    expect(await Promise.race([page.textContent("pre"), failed])).toBe(
      [
        "Buffer is undefined",
        "grpcWeb: 1152921504606846976 thé; 0,1152921504606846976; 5",
        "connect: 1152921504606846976 thé; 0,1152921504606846976; not_found",
      ].join("\n"),
    );
  });
});

describeWith("grpcurl, which .ci/run installs", existsSync(grpcurl), "grpcurl", () => {
  it("lists, describes and calls a service by reflection", async () => {
    const address = await start("dist/reflection.js");
    const ask = (flags, ...words) => project.run(grpcurl, "-plaintext", ...flags, address, ...words);
    expect(await ask([], "list")).toContain("shop.StockService");
    expect(await ask([], "describe", "shop.Level")).toContain(".google.protobuf.Timestamp counted_at = 3;");
    expect(JSON.parse(await ask(["-d", '{"sku": "tea"}'], "shop.StockService/GetLevel"))).toEqual({
      units: "12",
      product: { sku: "tea" },
      countedAt: "1970-01-01T00:00:01Z",
    });
  });
});
