import {
  applicators,
  type Declaration,
  mapSubschemas,
  type Rule,
  type Schema,
  type SchemaDocument,
  subschemasOf,
} from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import { digest } from "./digest.js";
import { impliedRule } from "./implied-rules.js";

/** The keywords whose subschemas apply to the same value as they do, and not to a part of it. */
const inPlaceKeywords = new Set(["allOf", "anyOf", "oneOf", "not", "if", "then", "else", "dependentSchemas"]);
const ofObjects = new Set<string>([
  ...Object.values(applicators).flat(),
  "required",
  "dependentRequired",
  "minProperties",
  "maxProperties",
]);

/** What a revision's validators hold each JSON Schema declaration to. */
export class Origins {
  readonly documents: SchemaDocument[];
  readonly #contents: Map<string, Rule>;
  readonly #byId: Map<string, Rule>;
  /** The documents that messages are made of. Each message is compared by itself, so whatever holds it need not look in. */
  readonly #ofMessages = new Set<string>();
  readonly #fingerprints = new Map<Rule | string, string>();
  readonly #digests = new Map<string, string>();
  readonly #references = new Map<string, string[]>();
  readonly #surfaces = new Map<Rule, string>();

  constructor({ declarations, documents }: Pick<Schema, "declarations" | "documents">) {
    this.documents = documents;
    this.#contents = new Map(documents.map(({ uri, content }) => [uri, content]));
    this.#byId = new Map(declarations.flatMap(({ id, origin }) => (origin ? [[id, origin] as const] : [])));
    for (const { kind, origin } of declarations) {
      if (kind !== "message" || !origin) continue;
      for (const { $ref } of [origin, ...(origin.allOf ?? [])]) if ($ref !== undefined) this.#ofMessages.add($ref);
    }
  }

  /** The rules that the model's own types and constraints amount to, for a revision that has no others. */
  static fromTypes({ declarations }: Schema): Origins {
    return new Origins({
      declarations: declarations.map((declaration) => ({ ...declaration, origin: { $ref: declaration.id } })),
      documents: declarations.map((each) => ({ uri: each.id, module: each.module, content: impliedRule(each) })),
    });
  }

  of({ id }: Declaration): Rule | undefined {
    return this.#byId.get(id);
  }

  at(uri: string): Rule {
    return this.#contents.get(uri) ?? {};
  }

  isMessage({ $ref }: Rule): boolean {
    return $ref !== undefined && this.#ofMessages.has($ref);
  }

  /** `rules`, and all that applies to the same value under any condition, each with the keywords that lead to it. */
  inPlace(rules: Rule[], entersMessages = true): Map<Rule, string> {
    const found = new Map(rules.map((rule) => [rule, ""]));
    for (const [rule, route] of found) {
      const add = (part: Rule, step: string): unknown => found.has(part) || found.set(part, route + step);
      if (rule.$ref !== undefined && (entersMessages || !this.isMessage(rule))) add(this.at(rule.$ref), "");
      mapSubschemas(
        rule,
        (part, keyword) => inPlaceKeywords.has(keyword) && add(part, keyword === "allOf" ? "" : `/${keyword}`),
      );
    }
    return found;
  }

  /** The URIs of the documents that `rules` refer to, at any depth. */
  reachable(rules: Rule[]): Set<string> {
    const urisIn = (rule: Rule): string[] =>
      rule.$ref === undefined ? subschemasOf(rule).flatMap(urisIn) : [rule.$ref];
    const found = new Set(rules.flatMap(urisIn));
    for (const uri of found)
      for (const next of remember(this.#references, uri, () => urisIn(this.at(uri)))) found.add(next);
    return found;
  }

  /** The document that declares a message's property. Messages that are combined from one object share it. */
  homeOf(declaration: Declaration, name: string): string | undefined {
    const origin = this.of(declaration);
    const parts = [...this.inPlace(origin ? [origin] : []).keys()];
    return parts.find(({ $ref }) => $ref !== undefined && Object.hasOwn(this.at($ref).properties ?? {}, name))?.$ref;
  }

  /** Equal for two declarations whose rules say the same, down to the messages that they hold. */
  surfaceOf(declaration: Declaration): string | undefined {
    const origin = this.of(declaration);
    return origin && (declaration.kind === "message" ? this.#spell(origin, true) : this.surface(origin));
  }

  surface(rule: Rule): string {
    const known = this.#surfaces.get(rule);
    if (known !== undefined) return known;
    // This stands for a rule within itself.
    this.#surfaces.set(rule, "");
    const spelled = this.#spell(rule, false);
    this.#surfaces.set(rule, spelled);
    return spelled;
  }

  /** Equal for two rules that say the same at every depth. */
  fingerprint(rule: Rule): string {
    return remember(this.#fingerprints, rule.$ref ?? rule, () => {
      const documents = [...this.reachable([rule])].map((uri) =>
        remember(this.#digests, uri, () => digest(JSON.stringify(this.at(uri)))),
      );
      return digest(JSON.stringify(rule) + documents);
    });
  }

  #spell(rule: Rule, isOwn: boolean): string {
    if (rule.$ref === undefined) {
      const spelled = mapSubschemas(rule, (part, keyword) =>
        isOwn && inPlaceKeywords.has(keyword) ? this.#spell(part, true) : this.surface(part),
      );
      // A change at any depth in one branch may make it take the values of another, which `oneOf` then refuses.
      const rivals = rule.oneOf?.filter(({ type }) => `${type}` !== "null") ?? [];
      const text = JSON.stringify(spelled) + (rivals.length > 1 ? rivals.map((rival) => this.fingerprint(rival)) : "");
      return text.length > 200 ? digest(text) : text;
    }
    const content = this.at(rule.$ref);
    if (isOwn) return this.#spell(content, true);
    if (!this.isMessage(rule)) return this.surface(content);
    return `${rule.$ref} ${Object.entries(content).filter(([keyword]) => !ofObjects.has(keyword))}`;
  }
}
