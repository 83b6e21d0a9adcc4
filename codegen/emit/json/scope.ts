import type { Catalog, Declaration, Type } from "../../model/index.js";
import { Code, call, code, type Part } from "../code/index.js";
import { FormatCode } from "../codec/index.js";

export const json = new FormatCode("json");

/** A call of one of the runtime's functions. */
export function runtimeCall(name: string, ...parameters: Part[]): Code {
  return call(json.runtime(name), ...parameters);
}

/** An arrow function, or just the function that it would pass its parameters on to. */
export function lambda(parameters: Code, body: Code, signature = parameters): Code {
  const callee = body.text.slice(0, -parameters.text.length - 2);
  const onlyPassesOn = body.text.endsWith(`(${parameters.text})`) && /^\0[^\0]*\0$/.test(callee);
  return onlyPassesOn ? new Code(callee) : code`(${signature}) => ${body}`;
}

/** The declaration whose codec is being emitted, and the constants that its functions need. */
export class Scope {
  readonly catalog: Catalog;
  readonly owner: Declaration;
  readonly constants: Code[];
  /** ProtoJSON has no place for half a surrogate pair, while JSON at large does. */
  readonly isProtoJson: boolean;

  constructor(catalog: Catalog, owner: Declaration, subject = owner, constants: Code[] = []) {
    this.catalog = catalog;
    this.owner = owner;
    this.constants = constants;
    this.isProtoJson = subject.kind === "message" && subject.jsonOmitsZero === true;
  }

  /** The scope for the fields of one of a union's messages. */
  inside(message: Declaration): Scope {
    return new Scope(this.catalog, this.owner, message, this.constants);
  }

  /** Declares a constant beside the functions, and gives its name. */
  declare(role: string, type: Code, value: Code): Code {
    const name = json.symbol(this.owner, `${this.owner.name}$${role}${this.constants.length + 1}`);
    this.constants.push(code`const ${name}: ${type} = ${value};`);
    return name;
  }

  /** Whether `type` has its functions in another module, which may not have loaded when a constant is made. */
  isElsewhere(type: Type): boolean {
    return type.kind === "reference" && this.catalog.get(type.id).module !== this.owner.module;
  }
}
