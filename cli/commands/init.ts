import { existsSync, readdirSync } from "node:fs";
import { Command } from "commander";
import { writeFileAtomically } from "../../codegen/output/write-file.js";
import { CommandError } from "../exit.js";
import { printLine } from "../terminal.js";

const config = `{
  "$schema": "./node_modules/everwire/schemas/config.schema.json",
  "input": ["schemas"],
  "out": "generated"
}
`;

const example = `syntax = "proto3";

package shop;

// What a customer has asked for.
message Order {
  string id = 1;
  repeated Item items = 2;
  Status status = 3;
  // Shown to the courier.
  optional string notes = 4;
}

message Item {
  string sku = 1;
  int32 quantity = 2;
  int64 price_cents = 3;
}

enum Status {
  STATUS_UNSPECIFIED = 0;
  STATUS_PLACED = 1;
  STATUS_PAID = 2;
}
`;

export function initCommand(): Command {
  return new Command("init").description("write a config and a small example").action(init);
}

function init(): void {
  if (existsSync("everwire.config.json")) {
    throw new CommandError("usage", "everwire.config.json already exists.", "Edit it, or remove it to start again.");
  }
  const hasSchemas = existsSync("schemas") && readdirSync("schemas").some((name) => !name.startsWith("."));
  if (!hasSchemas) create("schemas/order.proto", example);
  create("everwire.config.json", config);
  printLine("Next, run `everwire generate`.");
}

function create(path: string, text: string): void {
  writeFileAtomically(path, text);
  printLine(`Wrote ${path}`);
}
