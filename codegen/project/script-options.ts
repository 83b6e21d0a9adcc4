import type { Config } from "../config/index.js";
import type { ProjectOptions } from "./load-config.js";

/** Any key of the config may be given too. It replaces the file's, as a flag does, and its paths start from `cwd`. */
export interface ScriptOptions
  extends Omit<Config, "positionOf" | "skipUnmatched">,
    Pick<ProjectOptions, "cwd" | "configFile"> {}

export function asProjectOptions({ cwd, configFile, ...overrides }: ScriptOptions): ProjectOptions {
  return { cwd, configFile, overrides };
}
