import { type Command, Option } from "commander";
import { formats } from "../../codegen/model/index.js";
import { wholeNumber } from "../options.js";

/** Adds what `infer`, `audit` and `migrate` share: where the records come from. */
export function withRecordOptions(command: Command): Command {
  return command
    .argument("[files...]", "rows, or envelopes (default: standard input)")
    .option("-t, --type <name>", "read a bare stream of this type")
    .addOption(new Option("--from <format>", "the format of a bare stream").choices(formats))
    .option("--threads <count>", "how many threads read a large store", wholeNumber(1, 64));
}

export function stepsOption(): Option {
  return new Option("--steps <module>", "a module whose default export is the result of createContracts");
}
