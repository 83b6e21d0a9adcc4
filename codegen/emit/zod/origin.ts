import { type Declaration, type Rule, type Schema, subschemasOf } from "../../model/index.js";

/** What the exact rules of a declaration say, and its type does not. */
export class Origins {
  readonly #documents: Map<string, Rule>;

  constructor({ documents }: Schema) {
    this.#documents = new Map(documents.map(({ uri, content }) => [uri, content]));
  }

  /** Whether undeclared properties are invalid. */
  isClosed({ origin }: Declaration): boolean {
    const rules = this.#conjuncts(origin);
    const isFalse = (rule: Rule | undefined): boolean => this.#conjuncts(rule).some(({ type }) => type?.length === 0);
    if (rules.some(({ additionalProperties }) => isFalse(additionalProperties))) return true;
    // Each of these may evaluate properties that the type does not declare.
    const mayAdmitMore = (rule: Rule): boolean =>
      Boolean(rule.anyOf ?? rule.oneOf ?? rule.if ?? rule.dependentSchemas ?? rule.additionalProperties);
    const rests = rules.flatMap(({ unevaluatedProperties }) => unevaluatedProperties ?? []);
    return rests.length > 0 && rests.every(isFalse) && !rules.some(mayAdmitMore);
  }

  /** Whether its draft takes `format` as an assertion. */
  assertsFormat({ origin }: Declaration): boolean {
    const rules = new Set(this.#conjuncts(origin));
    for (const rule of rules) {
      if (rule.format !== undefined) return rule.assertsFormat === true;
      for (const inner of subschemasOf(rule)) for (const part of this.#conjuncts(inner)) rules.add(part);
    }
    return false;
  }

  /** The rules that all apply where `start` does. */
  #conjuncts(start: Rule | undefined): Rule[] {
    const rules = new Set(start ? [start] : []);
    for (const { $ref, allOf = [] } of rules) {
      const target = $ref === undefined ? undefined : this.#documents.get($ref);
      for (const rule of target ? [target] : allOf) rules.add(rule);
    }
    return [...rules];
  }
}
