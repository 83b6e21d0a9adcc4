import {
  type Declaration,
  Diagnostics,
  keepReachable,
  referencesOf,
  type Schema,
  withoutUserCode,
} from "../../codegen/model/index.js";
import { resolveRoots } from "../../codegen/settings/roots.js";
import type { RevisionSource } from "../history/load-history.js";
import { groupBy, remember } from "../maps.js";
import { Shapes } from "../values/shapes.js";
import { digest } from "./digest.js";
import { Origins } from "./origins.js";

const presentation = new Set(
  "position description deprecated module imported readonly origin messageIndexes validation idempotency".split(" "),
);
const memberLists = new Set(["fields", "oneofs", "values", "cases", "constants"]);
const signatures = new WeakMap<Declaration, string>();

/** Equal for two declarations that say the same, wherever they stand and whatever their comments are. */
export function signatureOf(declaration: Declaration): string {
  return remember(signatures, declaration, () => digest(JSON.stringify(essenceOf(declaration))));
}

/** A declaration or one of its members, without its presentation. */
function essenceOf(owner: object): object {
  const essence: Record<string, unknown> = {};
  for (const key of Object.keys(owner)) {
    if (presentation.has(key)) continue;
    const value = (owner as Record<string, unknown>)[key];
    essence[key] = memberLists.has(key) ? (value as object[] | undefined)?.map(essenceOf) : value;
  }
  return essence;
}

/** A revision, with what history knows of it. */
export type OpenedSource = RevisionSource & { revision: Revision };

interface RevisionOptions {
  /** The ids that the config's `roots` names. */
  chosen?: string[];
  isFirstFormat?: boolean;
}

/** `patterns` are the config's `roots`. Today's choice of roots applies to every revision. */
export function openRevision(label: string, schema: Schema, patterns: string[] = [], isFirstFormat = false): Revision {
  if (patterns.length === 0) return new Revision(label, withoutUserCode(schema), { isFirstFormat });
  const chosen = [...contractTypes(schema), ...resolveRoots(schema, { roots: patterns }, new Diagnostics())];
  return new Revision(label, withoutUserCode(keepReachable(schema, chosen)), { chosen, isFirstFormat });
}

function contractTypes({ contracts }: Schema): string[] {
  return contracts.flatMap(({ versions }) => versions.map(({ type }) => type));
}

/** The schemas at one point in history, as a writer or a reader. They have no converters or hooks. */
export class Revision extends Shapes {
  readonly label: string;
  readonly isFirstFormat: boolean;
  /** The ids of the types of contracts, methods and operations. */
  readonly carried: Set<string>;
  readonly #chosen: string[] | undefined;
  readonly #declarations: Map<string, Declaration>;
  readonly #referrers = new Map<string, string[]>();
  readonly #references = new Map<string, string[]>();
  readonly #fingerprints = new Map<string, string>();
  readonly #changes = new WeakMap<Revision, Set<string>>();
  #byFullName: Map<string, Declaration[]> | undefined;
  #roots: string[] | undefined;
  #origins: Origins | undefined;
  #typeOrigins: Origins | undefined;

  constructor(label: string, schema: Schema, { chosen, isFirstFormat = false }: RevisionOptions = {}) {
    super(schema);
    this.label = label;
    this.isFirstFormat = isFirstFormat;
    this.carried = new Set([
      ...contractTypes(schema),
      ...schema.services.flatMap(({ methods }) => methods.flatMap(({ input, output }) => [input, output])),
      ...(schema.operations ?? []).flatMap(({ bodies }) => bodies.map(({ type }) => type)),
    ]);
    this.#chosen = chosen;
    this.#declarations = new Map(schema.declarations.map((declaration) => [declaration.id, declaration]));
    for (const declaration of schema.declarations) {
      const references = [...new Set(referencesOf(declaration))];
      this.#references.set(declaration.id, references);
      for (const id of references) remember(this.#referrers, id, () => []).push(declaration.id);
    }
  }

  /** The ids of the types that travel by themselves: the carried ones, and those that nothing else holds. */
  get roots(): string[] {
    this.#roots ??= [...new Set([...this.carried, ...(this.#chosen ?? outermostIn(this))])];
    return this.#roots;
  }

  get origins(): Origins {
    this.#origins ??= new Origins(this.schema);
    return this.#origins;
  }

  /** Coarser than `origins`, for a comparison with a revision that has none. */
  get typeOrigins(): Origins {
    this.#typeOrigins ??= Origins.fromTypes(this.schema);
    return this.#typeOrigins;
  }

  lookUp(id: string): Declaration | undefined {
    return this.#declarations.get(id);
  }

  /** The ids of the declarations that refer to `id` directly. */
  referrers(id: string): string[] {
    return this.#referrers.get(id) ?? [];
  }

  /** Every cell asks for a name, which a JSON Schema's types do not have as their id. */
  override find(name: string): Declaration[] {
    if (this.#declarations.has(name)) return super.find(name);
    this.#byFullName ??= groupBy(this.schema.declarations, ({ fullName }) => fullName);
    return this.#byFullName.get(name) ?? super.find(name);
  }

  override reachable(roots: Iterable<string>): Set<string> {
    const found = new Set(roots);
    for (const id of found) for (const next of this.#references.get(id) ?? []) found.add(next);
    return found;
  }

  /** Equal in two revisions that give `id`, and all that it refers to, the same codecs. */
  fingerprint(id: string): string {
    return remember(this.#fingerprints, id, () =>
      digest([...this.reachable([id])].map((each) => signatureOf(this.get(each))).join()),
    );
  }

  /** Whether `other` declares `id`, and all that it refers to, exactly as this revision does, constraints included. */
  shares(id: string, other: Revision): boolean {
    return this.#declarations.has(id) && !remember(this.#changes, other, () => this.#changedIn(other)).has(id);
  }

  /** Whether `other` has the same rules for validators on `id` itself, as far as both have any. */
  sharesRules(id: string, other: Revision): boolean {
    if (this.isFirstFormat || other.isFirstFormat) return true;
    return this.origins.surfaceOf(this.get(id)) === other.origins.surfaceOf(other.get(id));
  }

  #changedIn(other: Revision): Set<string> {
    const differs = (declaration: Declaration): boolean => {
      const twin = other.lookUp(declaration.id);
      return !twin || signatureOf(twin) !== signatureOf(declaration) || !this.sharesRules(declaration.id, other);
    };
    const changed = new Set(this.schema.declarations.filter(differs).map(({ id }) => id));
    for (const id of changed) for (const referrer of this.referrers(id)) changed.add(referrer);
    return changed;
  }
}

/** The types that bodies are made from without naming them: through `allOf`, or as a request or response form. */
function partsOfBodies(revision: Revision): string[] {
  const { operations = [], declarations } = revision.schema;
  const used = [...revision.reachable(operations.flatMap(({ bodies }) => bodies.map(({ type }) => type)))].map((id) =>
    revision.get(id),
  );
  if (used.length === 0) return [];
  const uris = revision.origins.reachable(used.flatMap(({ origin }) => origin ?? []));
  const included = declarations.filter(({ origin }) => origin?.$ref !== undefined && uris.has(origin.$ref));
  return [...used, ...included].flatMap(({ id, formOf = id }) => [id, formOf]);
}

function outermostIn(revision: Revision): string[] {
  const { declarations } = revision.schema;
  const formed = revision.reachable(partsOfBodies(revision));
  const own = declarations
    .filter(({ id, imported, formOf }) => !imported && formOf === undefined && !formed.has(id))
    .map(({ id }) => id);
  const isHolder = (referrer: string, id: string): boolean =>
    referrer !== id && revision.get(referrer).formOf === undefined;
  const carried = revision.reachable(revision.carried);
  const roots = own.filter(
    (id) => !carried.has(id) && !revision.referrers(id).some((referrer) => isHolder(referrer, id)),
  );
  // Types that refer to each other in a ring, with none outside it, have no outermost one.
  const covered = revision.reachable([...revision.carried, ...roots]);
  const rest = own.filter((id) => !covered.has(id));
  const below = new Map(rest.map((id) => [id, revision.reachable([id])]));
  const isInTopRing = (id: string): boolean =>
    rest.every((other) => !below.get(other)?.has(id) || below.get(id)?.has(other));
  return [...roots, ...rest.filter(isInTopRing)];
}
