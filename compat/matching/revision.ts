import { createHash } from "node:crypto";
import {
  type Declaration,
  Diagnostics,
  hasCodec,
  keepReachable,
  referencesOf,
  type Schema,
  withoutUserCode,
} from "../../codegen/model/index.js";
import { resolveRoots } from "../../codegen/settings/roots.js";
import { remember } from "../maps.js";
import { Shapes } from "../values/shapes.js";

const presentation = new Set([
  "position",
  "description",
  "deprecated",
  "module",
  "imported",
  "readonly",
  "origin",
  "messageIndexes",
  "validation",
  "idempotency",
]);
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

/** `patterns` are the config's `roots`. Today's choice of roots applies to every revision. */
export function openRevision(label: string, schema: Schema, patterns: string[] = []): Revision {
  if (patterns.length === 0) return new Revision(label, withoutUserCode(schema));
  const chosen = [...contractTypes(schema), ...resolveRoots(schema, { roots: patterns }, new Diagnostics())];
  return new Revision(label, withoutUserCode(keepReachable(schema, chosen)), chosen);
}

function contractTypes({ contracts }: Schema): string[] {
  return contracts.flatMap(({ versions }) => versions.map(({ type }) => type));
}

/** The schemas at one point in history, as a writer or a reader. They have no converters or hooks. */
export class Revision extends Shapes {
  readonly label: string;
  readonly #declarations: Map<string, Declaration>;
  readonly #chosenRoots: string[] | undefined;
  #roots: string[] | undefined;
  readonly #referrers = new Map<string, string[]>();
  readonly #references = new Map<string, string[]>();
  readonly #fingerprints = new Map<string, string>();
  readonly #changes = new WeakMap<Revision, Set<string>>();

  constructor(label: string, schema: Schema, chosenRoots?: string[]) {
    super(schema);
    this.#chosenRoots = chosenRoots;
    this.label = label;
    this.#declarations = new Map(schema.declarations.map((declaration) => [declaration.id, declaration]));
    for (const declaration of schema.declarations) {
      const references = [...new Set(referencesOf(declaration))];
      this.#references.set(declaration.id, references);
      for (const id of references) remember(this.#referrers, id, () => []).push(declaration.id);
    }
  }

  /** The ids of the types that travel by themselves. */
  get roots(): string[] {
    this.#roots ??= [...new Set(this.#chosenRoots ?? [...contractTypes(this.schema), ...defaultRoots(this)])].filter(
      (id) => hasCodec(this.get(id)),
    );
    return this.#roots;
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
  shares(id: string, other: Revision): boolean {
    return this.#declarations.has(id) && !remember(this.#changes, other, () => this.#changedIn(other)).has(id);
  }

  #changedIn(other: Revision): Set<string> {
    const differs = (declaration: Declaration): boolean => {
      const twin = other.lookUp(declaration.id);
      return !twin || signatureOf(twin) !== signatureOf(declaration);
    };
    const changed = new Set(this.schema.declarations.filter(differs).map(({ id }) => id));
    for (const id of changed) for (const referrer of this.referrers(id)) changed.add(referrer);
    return changed;
  }
}

function defaultRoots(revision: Revision): string[] {
  const { declarations, services } = revision.schema;
  const own = declarations.filter((declaration) => !declaration.imported && hasCodec(declaration));
  const isOutermost = ({ id }: Declaration): boolean => revision.referrers(id).every((referrer) => referrer === id);
  const roots = [
    ...services.flatMap(({ methods }) => methods.flatMap(({ input, output }) => [input, output])),
    ...own.filter(isOutermost).map(({ id }) => id),
  ];
  // Types that refer to each other in a ring, with none outside it, have no outermost one.
  const covered = revision.reachable(roots);
  const rest = own.map(({ id }) => id).filter((id) => !covered.has(id));
  const below = new Map(rest.map((id) => [id, revision.reachable([id])]));
  const isInTopRing = (id: string): boolean =>
    rest.every((other) => !below.get(other)?.has(id) || below.get(id)?.has(other));
  return [...roots, ...rest.filter(isInTopRing)];
}
