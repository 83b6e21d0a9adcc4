import type { Rule } from "../../model/index.js";
import type { Code } from "../code/index.js";
import type { Constants } from "./constants.js";

/** What the rules of one function can ask of the emitter. */
export interface Unit {
  constants: Constants;
  assertFormats: boolean | undefined;
  dotnetRanges: boolean | undefined;
  /** A function that checks `rule` alone. */
  checkFor(rule: Rule): Code;
  /** What a `$ref` leads to. */
  ruleAt(uri: string): Rule;
}
