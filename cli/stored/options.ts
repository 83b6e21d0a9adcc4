import { type Command, InvalidArgumentError, Option } from "commander";
import { formats } from "../../codegen/model/index.js";

/** Adds what `infer`, `audit` and `migrate` share: where the records come from. */
export function withRecordOptions(command: Command): Command {
  return command
    .argument("[files...]", "rows, or envelopes (default: standard input)")
    .option("-t, --type <name>", "read a bare stream of this type")
    .addOption(new Option("--from <format>", "the format of a bare stream").choices(formats))
    .option("--threads <count>", "how many threads read a large store", parseThreads);
}

export function stepsOption(): Option {
  return new Option("--steps <module>", "a module whose default export is the result of createContracts");
}

function parseThreads(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 64) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1 to 64.");
}
