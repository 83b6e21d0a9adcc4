import type { Declaration, Format, UserExport } from "../../model/index.js";
import {
  builtIn,
  type Code,
  code,
  generated,
  join,
  type Part,
  type RuntimeEntry,
  runtime,
  userExport,
} from "../code/index.js";
import { declaredType, publicType, support } from "../values/index.js";

/** A function that reads or writes one value. */
export interface CodecFunction {
  /** The `module` of the declaration that it belongs to. */
  module: string;
  name: string;
  type: Code;
  body: Part;
  hooks?: UserExport | undefined;
}

/**
 * The names and the frame that every format's modules share. A format's runtime exports the types `Reader` and
 * `Writer`, `encode(name, write, value, options)` and `decode(name, read, bytes, options)`.
 */
export class FormatCode {
  readonly format: Format;
  readonly #runtime: RuntimeEntry<Record<"encode" | "decode", unknown>, Record<"Reader" | "Writer", unknown>>;
  // Symbols are looked up by these strings, and one that is built anew must be hashed anew.
  readonly #paths = new Map<string, string>();

  constructor(format: Format) {
    this.format = format;
    this.#runtime = runtime[format];
  }

  runtime(name: "encode" | "decode"): Code {
    return this.#runtime(name);
  }

  path({ module }: { module: string }): string {
    const path = this.#paths.get(module) ?? `${module}.${this.format}`;
    this.#paths.set(module, path);
    return path;
  }

  symbol(owner: { module: string }, name: string): Code {
    return generated(this.path(owner), name);
  }

  reader(declaration: Declaration): Code {
    return this.symbol(declaration, `read${declaration.name}`);
  }

  writer(declaration: Declaration): Code {
    return this.symbol(declaration, `write${declaration.name}`);
  }

  encoder(declaration: Declaration): Code {
    return this.symbol(declaration, `encode${declaration.name}`);
  }

  decoder(declaration: Declaration): Code {
    return this.symbol(declaration, `decode${declaration.name}`);
  }

  codec(declaration: Declaration): Code {
    // Only a type whose name starts like one of the functions could clash with them.
    const mayClash = /^(read|write|encode|decode|stringify|is)([A-Z]|$)/.test(declaration.name);
    return this.symbol(declaration, `${declaration.name}${mayClash ? "$" : ""}Codec`);
  }

  /** Declares `read<name>(reader)`. */
  readFunction(definition: CodecFunction): Code {
    const { name, type, body, hooks } = definition;
    const signature = code`(reader: ${this.#runtime.type("Reader")}): ${type}`;
    const outer = code`export function ${this.symbol(definition, `read${name}`)}${signature}`;
    if (!hooks) return code`${outer} {\n${body}\n}`;
    const inner = this.symbol(definition, `read${name}$unhooked`);
    return code`${outer} {
      return ${support("afterDecode")}(${userExport(hooks)}, ${inner}(reader));
    }

    function ${inner}${signature} {\n${body}\n}`;
  }

  /** Declares `write<name>(writer, value)`. */
  writeFunction(definition: CodecFunction, writeHooked: Code = support("writeHooked")): Code {
    const { name, type, body, hooks } = definition;
    const signature = code`(writer: ${this.#runtime.type("Writer")}, value: ${type}): void`;
    const outer = code`export function ${this.symbol(definition, `write${name}`)}${signature}`;
    if (!hooks) return code`${outer} {\n${body}\n}`;
    const inner = this.symbol(definition, `write${name}$unhooked`);
    return code`${outer} {
      ${writeHooked}(writer, value, ${userExport(hooks)}, ${inner});
    }

    function ${inner}${signature} {\n${body}\n}`;
  }

  /** Declares `encodeOrder`. */
  encodeFunction(declaration: Declaration): Code {
    const parameters = code`value: ${declaredType(declaration)}, options?: ${publicType("EncodeOptions")}`;
    return code`export function ${this.encoder(declaration)}(${parameters}): ${publicType("Bytes")} {
      return ${this.runtime("encode")}(${declaration.name}, ${this.writer(declaration)}, value, options);
    }`;
  }

  /** Declares `decodeOrder`. */
  decodeFunction(declaration: Declaration, input: Code = this.input()): Code {
    const parameters = code`bytes: ${input}, options?: ${publicType("DecodeOptions")}`;
    return code`export function ${this.decoder(declaration)}(${parameters}): ${declaredType(declaration)} {
      return ${this.runtime("decode")}(${declaration.name}, ${this.reader(declaration)}, bytes, options);
    }`;
  }

  /** The type of what a decoder takes. */
  input(): Code {
    return builtIn("Uint8Array");
  }

  /** Declares `encodeOrder`, `decodeOrder` and `OrderCodec`. */
  entryPoints(declaration: Declaration, input?: Code): Code {
    const { fullName } = declaration;
    const type = declaredType(declaration);
    const [encode, decode] = [this.encoder(declaration), this.decoder(declaration)];
    const indexes = this.format === "protobuf" && declaration.messageIndexes;
    return code`${this.encodeFunction(declaration)}

    ${this.decodeFunction(declaration, input)}

    export const ${this.codec(declaration)}: ${publicType("Codec")}<${type}> = {
      typeName: ${fullName},
      format: ${this.format},
      ${indexes && code`messageIndexes: [${join(indexes, ", ")}],`}
      encode: ${encode},
      decode: ${decode},
    };`;
  }
}
