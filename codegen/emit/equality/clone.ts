import { type Declaration, type Message, reference, type Type } from "../../model/index.js";
import { type Code, call, code, runtime, userExport } from "../code/index.js";
import { Copier, type Opaque } from "../copy/index.js";
import { declaredType, support } from "../values/index.js";
import { convertersWithin, functionOf } from "./names.js";

export class Cloner extends Copier {
  declare(declaration: Declaration): Code {
    const type = declaredType(declaration);
    return code`export function ${functionOf("clone", declaration)}(value: ${type}): ${type} {
      ${this.#body(declaration)}
    }`;
  }

  protected functionFor(id: string): Code {
    return functionOf("clone", this.catalog.get(id));
  }

  protected copyOpaque(type: Opaque, value: Code): Code {
    if (type.kind !== "converted") return this.#asData(type, value);
    const converter = userExport(type.converter);
    return code`${converter}.read(${this.#asData(type.wire, code`${converter}.write(${value})`)})`;
  }

  #body(declaration: Declaration): Code {
    const value = code`value`;
    if (declaration.kind === "message" && !declaration.extras) return this.#message(declaration);
    if (declaration.kind === "union") return this.unionBody(declaration, code`${support("cloneData")}(value)`);
    if (declaration.kind === "alias") return code`return ${this.copy(declaration.type, value)};`;
    return code`return ${this.#asData(reference(declaration.id), value)};`;
  }

  #message(message: Message): Code {
    const type = declaredType(message);
    const writable = message.readonly ? code`${runtime.support.type("Writable")}<${type}>` : type;
    const unknown = code`if (value.$unknown) result.$unknown = ${support("cloneData")}(value.$unknown);`;
    return this.messageBody(message, message.fields, writable, unknown);
  }

  #asData(type: Type, value: Code): Code {
    return call(support("cloneData"), value, convertersWithin(this.catalog, type));
  }
}
