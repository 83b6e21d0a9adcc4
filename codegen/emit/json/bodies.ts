import { type Code, code } from "../code/index.js";
import { runtimeCall } from "./scope.js";

/** The statements of a declaration's reader and writer, and any further declarations that they need. */
export interface Bodies {
  read: Code;
  write: Code;
  helpers?: (Code | undefined)[];
}

/** Bodies that come down to one expression each. */
export function plainBodies(read: Code, write: Code): Bodies {
  return { read: code`return ${read};`, write: code`${write};` };
}

/** The same for a list or map with a name. Like a message, it may hold itself, and so counts as a level of nesting. */
export function nestingBodies(read: Code, write: Code): Bodies {
  return {
    read: code`${runtimeCall("descend", code`reader`)};\nconst result = ${read};\nreader.depth++;\nreturn result;`,
    write: code`${runtimeCall("descend", code`writer`)};\n${write};\nwriter.depth++;`,
  };
}
