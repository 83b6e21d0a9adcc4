import { expect, test } from "vitest";
import { toJavaScript } from "../../../codegen/javascript/index.js";
import { loadModules } from "../../../compat/load-modules.js";
import { build, typeErrors } from "../../support/build.js";

const awkward = 'Ends a comment */ and a "string", opens { and <, and has `a tick`.\nexport const injected = 1;';

const { files } = build(
  {
    "order.proto": `
      syntax = "proto3";
      package shop;
      import "google/protobuf/any.proto";
      // An order; { and all.
      message Order { int64 id = 1; Status status = 2; map<string, Order> parts = 3; google.protobuf.Any extra = 4;
        oneof payment { string card = 5; bytes token = 6; } }
      message OrderV2 { string id = 1; }
      message Date { string function = 1; }
      enum Status {
        // Not paid, yet,
        NEW = 0;
        LOST = -1 [deprecated = true];
      }
      service Orders { rpc Place(Order) returns (stream Order); }`,
    "till.keymap.json": {
      messages: { Card: { fields: { at: { key: 0, type: "timestamp" }, note: { key: 1, type: "string?" } } } },
      unions: { Payment: { discriminator: "type", cases: { card: { key: 0, type: "Card" } } } },
    },
    "user.json": {
      type: "object",
      description: awkward,
      properties: {
        [awkward]: { type: "string", default: awkward, pattern: "^[{(<\"']" },
        role: { $ref: "#/$defs/Role" },
        pair: { type: "array", items: [{ type: "string" }, { type: "integer", minimum: 1 }] },
        either: { anyOf: [{ type: "string" }, { $ref: "#" }] },
      },
      $defs: { Role: { enum: ["a,b", awkward, "__proto__"] } },
    },
  },
  {
    emit: ["validate", "zod", "grpc", "equality", "patch", "bind"],
    views: { log: { allow: ["shop.Order.id"] } },
    contracts: { placed: { versions: { 1: "shop.Order", 2: "shop.OrderV2" }, write: 1 } },
  },
);
const stems = files.map(({ path }) => path.slice(0, -3));
const converted = files.flatMap(toJavaScript);
const below = (folder, list) => list.map(({ path, text }) => ({ path: `${folder}/${path}`, text }));

test("the declarations give every export the type that it has in TypeScript", () => {
  const comparisons = stems.map(
    (stem, index) => `
      import * as ts${index} from "./ts/${stem}.js";
      import * as js${index} from "./js/${stem}.js";
      export const same${index}: [typeof ts${index}, typeof js${index}] = [js${index}, ts${index}];`,
  );
  // As .ts, the declarations are themselves checked, which skipLibCheck would prevent.
  const declarations = converted
    .filter(({ path }) => path.endsWith(".d.ts"))
    .map(({ path, text }) => ({ path: path.replace(".d.ts", ".ts"), text }));
  const project = [
    ...below("ts", files),
    ...below("js", declarations),
    { path: "same.ts", text: comparisons.join("") },
  ];
  expect(typeErrors(project).filter((line) => !/TS(6133|6192|6196)/.test(line))).toEqual([]);
});

test("the JavaScript has no types left, and the same exports", async () => {
  const { transformSync } = await import("esbuild");
  const scripts = converted.filter(({ path }) => path.endsWith(".js"));
  for (const { text } of scripts) transformSync(text, { loader: "js" });
  const zod = await import("zod");
  const asModules = scripts.map(({ path, text }) => ({ path: path.replace(/js$/, "ts"), text }));
  const [fromJs, fromTs] = [asModules, files].map((list) => loadModules(list, () => zod));
  for (const stem of stems) expect(Object.keys(fromJs(stem)), stem).toEqual(Object.keys(fromTs(stem)));
  expect([...fromJs("order.protobuf").encodeOrder(fromJs("order").createOrder({ id: 7n }))]).toEqual([8, 7]);
});

test("comments stay with the declarations", () => {
  expect(converted.find(({ path }) => path === "order.d.ts").text).toMatch(
    /An order; \{ and all.*\nexport interface Order/,
  );
});
