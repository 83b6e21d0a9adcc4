import type { Declaration } from "../../model/index.js";
import { builtIn, type Code, call, code, runtime as entries, type Part } from "../code/index.js";
import { FormatCode } from "../codec/index.js";
import type { Scope } from "../self-describing/index.js";
import { declaredType } from "../values/index.js";

export type { Scope };

export const runtime: typeof entries.json = entries.json;

class JsonCode extends FormatCode {
  override input(): Code {
    return code`${builtIn("Uint8Array")} | string`;
  }

  /** Also declares `stringifyOrder`. */
  override entryPoints(declaration: Declaration): Code {
    const { name } = declaration;
    const parameters = code`value: ${declaredType(declaration)}, options?: ${entries.public.type("EncodeOptions")}`;
    return code`${super.entryPoints(declaration)}

    export function ${this.symbol(declaration, `stringify${name}`)}(${parameters}): string {
      return ${runtime("stringify")}(${name}, ${this.writer(declaration)}, value, options);
    }`;
  }
}

export const json: FormatCode = new JsonCode("json");

/** A call of one of the runtime's functions. */
export function runtimeCall(name: Parameters<typeof runtime>[0], ...parameters: Part[]): Code {
  return call(runtime(name), ...parameters);
}

/** ProtoJSON has no place for half a surrogate pair, while JSON at large does. */
export function isProtoJson({ subject }: Scope): boolean {
  return subject.kind === "message" && subject.jsonOmitsZero === true;
}
