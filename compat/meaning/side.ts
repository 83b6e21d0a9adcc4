import { createHash } from "node:crypto";
import { type Declaration, referencesOf, type Schema } from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import { Shapes } from "../values/shapes.js";

const presentation = new Set(["position", "description", "deprecated", "module", "imported", "readonly", "origin"]);
const signatures = new WeakMap<Declaration, string>();

/** Equal for two declarations that say the same, wherever they stand and whatever their comments are. */
export function signatureOf(declaration: Declaration): string {
  return remember(signatures, declaration, () => {
    const text = JSON.stringify(declaration, (key, value) => {
      // These hold the user's own data, where any key may occur.
      if (key === "default" || key === "other") return JSON.stringify(value);
      return presentation.has(key) ? undefined : value;
    });
    return digest(text);
  });
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}

/** One revision, as a writer or a reader. Its schema has no converters or hooks. */
export class Side extends Shapes {
  readonly label: string;
  readonly #declarations: Map<string, Declaration>;
  readonly #referrers = new Map<string, string[]>();
  readonly #references = new Map<string, string[]>();
  readonly #fingerprints = new Map<string, string>();
  readonly #changes = new WeakMap<Side, Set<string>>();

  constructor(label: string, schema: Schema) {
    super(schema);
    this.label = label;
    this.#declarations = new Map(schema.declarations.map((declaration) => [declaration.id, declaration]));
    for (const declaration of schema.declarations) {
      const references = [...new Set(referencesOf(declaration))];
      this.#references.set(declaration.id, references);
      for (const id of references) remember(this.#referrers, id, () => []).push(declaration.id);
    }
  }

  lookUp(id: string): Declaration | undefined {
    return this.#declarations.get(id);
  }

  /** The ids of the declarations that refer to `id` directly. */
  referrers(id: string): string[] {
    return this.#referrers.get(id) ?? [];
  }

  override reachable(roots: Iterable<string>): Set<string> {
    const found = new Set(roots);
    for (const id of found) for (const next of this.#references.get(id) ?? []) found.add(next);
    return found;
  }

  /** Equal on two sides that agree on `id` and on all that it refers to. */
  fingerprint(id: string): string {
    return remember(this.#fingerprints, id, () =>
      digest([...this.reachable([id])].map((each) => signatureOf(this.get(each))).join()),
    );
  }

  /** Whether `other` declares `id`, and all that it refers to, exactly as this side does. */
  shares(id: string, other: Side): boolean {
    return this.#declarations.has(id) && !remember(this.#changes, other, () => this.#changedIn(other)).has(id);
  }

  #changedIn(other: Side): Set<string> {
    const differs = (declaration: Declaration): boolean => {
      const twin = other.lookUp(declaration.id);
      return !twin || signatureOf(twin) !== signatureOf(declaration);
    };
    const changed = new Set(this.schema.declarations.filter(differs).map(({ id }) => id));
    for (const id of changed) for (const referrer of this.referrers(id)) changed.add(referrer);
    return changed;
  }
}
