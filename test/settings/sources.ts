import { formats } from "../../codegen/model/index.js";
import { build } from "../support/build.js";

// The same types in each schema language, so that every setting can be tried with every source and format.

const proto = `
  syntax = "proto3";
  import "google/protobuf/timestamp.proto";
  message Doc {
    optional string link = 1;
    repeated string links = 2;
    map<string, string> linksByName = 3;
    optional int64 count = 4;
    repeated int64 counts = 5;
    Money total = 6;
    repeated Money parts = 7;
    map<string, Money> prices = 8;
    optional bool enabled = 9;
    optional int32 retryLimit = 10;
    optional Level level = 11;
    oneof payment { Card card = 12; }
    google.protobuf.Timestamp sent = 13;
  }
  message Money { optional int32 cents = 1; }
  message Card { Money fee = 1; }
  enum Level { Low = 0; High = 1; }`;

const keyed = (fields) => ({
  fields: Object.fromEntries(Object.entries(fields).map(([name, type], key) => [name, { key, type }])),
});

const keymap = {
  messages: {
    Doc: keyed({
      link: "string?",
      links: "string[]",
      linksByName: "map<string, string>",
      count: "int64?",
      counts: "int64[]",
      total: "Money",
      parts: "Money[]",
      prices: "map<string, Money>",
      enabled: "bool?",
      retryLimit: "int32?",
      level: "Level?",
      payment: "Payment",
      sent: "timestamp?",
    }),
    Money: keyed({ cents: "int32?" }),
    Card: keyed({ fee: "Money" }),
  },
  enums: { Level: { Low: 0, High: 1 } },
  unions: { Payment: { discriminator: "type", cases: { card: { key: 0, type: "Card" } } } },
};

export const object = (properties, required = []) => ({
  type: "object",
  properties: Object.fromEntries(
    Object.entries(properties).map(([name, schema], key) => [name, { ...schema, "x-key": key }]),
  ),
  required,
});
const [text, int64, money] = [{ type: "string" }, { type: "integer", format: "int64" }, { $ref: "#/$defs/Money" }];
const tagged = (type, more) => object({ ...more, type: { const: type } }, ["type"]);

const jsonSchema = {
  ...object({
    link: text,
    links: { type: "array", items: text },
    linksByName: { type: "object", additionalProperties: text },
    count: int64,
    counts: { type: "array", items: int64 },
    total: money,
    parts: { type: "array", items: money },
    prices: { type: "object", additionalProperties: money },
    enabled: { type: "boolean" },
    retryLimit: { type: "integer" },
    level: { $ref: "#/$defs/Level" },
    payment: { oneOf: ["Card", "Cash"].map((name, key) => ({ $ref: `#/$defs/${name}`, "x-key": key })) },
  }),
  $defs: {
    Money: object({ cents: { type: "integer" } }),
    Card: tagged("card", { fee: money }),
    Cash: tagged("cash"),
    Level: { enum: ["Low", "High"] },
  },
};

const tagOn = (card) => ({ type: "card", ...card });

export const sources = [
  { source: ".proto", files: { "doc.proto": proto }, paidBy: (card) => ({ case: "card", value: card }), high: 1 },
  { source: "a key map", files: { "doc.keymap.json": keymap }, paidBy: tagOn, high: 1 },
  { source: "JSON Schema", files: { "doc.schema.json": jsonSchema }, paidBy: tagOn, high: "High" },
];

export const sourcesAndFormats = sources.flatMap((source) => formats.map((format) => ({ ...source, format })));

/** The project for `config`, with the codec of Doc in `format`. `userCode` is the module "./user.js". */
export function generate({ files, format = "json" }, config = {}, userCode = "") {
  const project = build({ ...files, "user.ts": userCode }, { formats: [format], ...config });
  const codecs = project.load(`doc.${format}`);
  const { createDoc } = project.load("doc");
  const encode = (init, options) => codecs.encodeDoc(createDoc(init), options);
  return { ...project, ...codecs, createDoc, encode, decode: codecs.decodeDoc };
}
