import type { Rule } from "../../model/index.js";
import { type Code, code, generated } from "../code/index.js";
import type { Output } from "../output.js";
import { Compiler } from "./ajv.js";
import { Constants } from "./constants.js";
import { choiceKeywords, maxMembers } from "./divide.js";
import { rewrite } from "./rewrite.js";
import { pathOf, runtime } from "./symbols.js";
import type { Unit } from "./unit.js";
import { ruleOf, uriOf } from "./value-rules.js";

/** A rule that gets a function of its own. */
interface Target {
  rule: Rule;
  path: string;
  /** That of its declaration, if it has one. */
  name?: string;
}

/** Emits a function for each rule that is asked for, and for those that it refers to. */
export class Checks {
  readonly #output: Output;
  readonly #compiler = new Compiler();
  readonly #byUri = new Map<string, Target>();
  readonly #symbols = new Map<Target, Code>();
  readonly #units = new Map<string, Unit>();
  readonly #unnamed = new Map<string, number>();

  constructor(output: Output) {
    this.#output = output;
    const { documents, declarations } = output.schema;
    for (const document of documents) this.#byUri.set(document.uri, { rule: document.content, path: pathOf(document) });
    for (const declaration of declarations) {
      const rule = ruleOf(declaration);
      const own = { rule, path: pathOf(declaration), name: declaration.name };
      const document = rule.$ref === undefined ? undefined : this.#byUri.get(rule.$ref);
      const isSame = document?.path === own.path && document.name === undefined;
      this.#byUri.set(uriOf(declaration.id), isSame ? Object.assign(document, { name: own.name }) : own);
    }
  }

  /** The function that checks the declaration with this id. */
  of(id: string): Code {
    return this.#symbolOf(this.#byUri.get(uriOf(id)) as Target);
  }

  emit(): void {
    for (const [{ rule, path }, symbol] of this.#symbols) {
      const unit = this.#unitAt(path);
      const body = this.#bodyOf(rule, unit);
      const parameter = /\bdata\b/.test(body.text.replace(/"(?:\\.|[^"\\])*"/g, "")) ? code`data` : code`_data`;
      this.#output.add(
        path,
        ...unit.constants.declareFor(body),
        code`export function ${symbol}(${parameter}: ${runtime.type("Unchecked")}): ${runtime.type("Fault")}[] {
          ${body}
        }`,
      );
    }
  }

  #bodyOf(rule: Rule, unit: Unit): Code {
    const keyword = choiceKeywords.find((name) => (rule[name]?.length ?? 0) > maxMembers);
    if (keyword && Object.keys(rule).length === 1) {
      const branches = rule[keyword]?.map((branch) => code`${unit.checkFor(branch)},`);
      return code`return ${runtime("choose")}(data, ${keyword}, [\n${branches}\n]);`;
    }
    const schema = rewrite(rule, unit);
    if (schema === true) return code`return [];`;
    return code`const faults: ${runtime.type("Fault")}[] = [];
      ${this.#compiler.compile(schema || { allOf: [false] }, unit.constants)}
      return faults;`;
  }

  #symbolOf(target: Target): Code {
    const known = this.#symbols.get(target);
    if (known) return known;
    const { path, name } = target;
    if (name === undefined) this.#unnamed.set(path, (this.#unnamed.get(path) ?? 0) + 1);
    const symbol = generated(path, `check${name ?? `$${this.#unnamed.get(path)}`}`);
    this.#symbols.set(target, symbol);
    return symbol;
  }

  #unitAt(path: string): Unit {
    const known = this.#units.get(path);
    if (known) return known;
    const inner = new Map<Rule, Target>();
    const unit: Unit = {
      constants: new Constants(path),
      assertFormats: this.#output.options.assertFormats,
      dotnetRanges: this.#output.options.dotnetRanges,
      ruleAt: (uri) => (this.#byUri.get(uri) as Target).rule,
      checkFor: (rule) => {
        if (rule.$ref !== undefined) return this.#symbolOf(this.#byUri.get(rule.$ref) as Target);
        inner.set(rule, inner.get(rule) ?? { rule, path });
        return this.#symbolOf(inner.get(rule) as Target);
      },
    };
    this.#units.set(path, unit);
    return unit;
  }
}
