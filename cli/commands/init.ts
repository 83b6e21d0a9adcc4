import { existsSync } from "node:fs";
import { Command } from "commander";
import { writeFileAtomically } from "../../codegen/output/write-file.js";
import { CommandError } from "../exit.js";
import { printDiagnostics } from "../print-diagnostics.js";
import { printLine } from "../terminal.js";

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
  return new Command("init")
    .description("write a config that fits the project, and an example if it has no schemas")
    .action(init);
}

async function init(): Promise<void> {
  if (existsSync("everwire.config.json")) {
    throw new CommandError("usage", "everwire.config.json already exists.", "Edit it, or remove it to start again.");
  }
  const [{ contextOf }, { chooseConfig }] = await Promise.all([
    import("../../codegen/project/load-config.js"),
    import("../init/choose-config.js"),
  ]);
  const context = contextOf({});
  const { config, reasons, hasSchemas } = chooseConfig(context);
  printDiagnostics(context.diagnostics.all);
  if (!hasSchemas) create("schemas/order.proto", example);
  create("everwire.config.json", configText(config));
  for (const reason of reasons) printLine(`  ${reason}`);
  printLine("Next, run `everwire generate`.");
}

/** With each list on one line, as a formatter would leave it. */
function configText(config: object): string {
  const text = JSON.stringify(config, null, 2);
  return `${text.replace(/\[\n((?: +".*\n)+) *\]/g, (_, items: string) => `[${items.trim().replace(/\n +/g, " ")}]`)}\n`;
}

function create(path: string, text: string): void {
  writeFileAtomically(path, text);
  printLine(`Wrote ${path}`);
}
