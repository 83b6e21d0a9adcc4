import { loadConfig } from "../../codegen/project/index.js";
import { displayPath } from "../../codegen/project/paths.js";
import { asProjectOptions, type ScriptOptions } from "../../codegen/project/script-options.js";
import type { StreamError } from "../../src/index.js";
import { CommandError } from "../exit.js";
import { printDiagnostics } from "../print-diagnostics.js";
import { plural } from "../terminal.js";
import { RejectsFile, rejectsPath } from "./rejects-file.js";

const errorsShown = 10;

/** What `convert --stream --rejects` does with bad records. Their frames make a stream of the same kind. */
export function streamRejects(options: ScriptOptions): { take(error: StreamError): void; finish(): void } | undefined {
  const loaded = loadConfig(asProjectOptions(options));
  if (options.rejects && !loaded.config.stream)
    throw new CommandError("usage", "--rejects is for a stream.", "Add --stream.");
  const path = loaded.config.stream && rejectsPath(options, loaded);
  if (!path) return undefined;
  const file = new RejectsFile(path);
  let count = 0;
  return {
    take({ bytes, message }) {
      file.write(bytes ? [bytes] : []);
      if (++count <= errorsShown) printDiagnostics([{ severity: "notice", message }]);
    },
    finish() {
      file.write([]);
      file.close();
      if (count === 0) return;
      throw new CommandError(
        "finding",
        `${plural(count, "record")} could not be converted.`,
        `See ${displayPath(process.cwd(), path)}.`,
      );
    },
  };
}
