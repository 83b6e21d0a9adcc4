import { type Diagnostics, mapSubschemas } from "../../../model/index.js";
import type { Gaps } from "../../gaps.js";
import type { SourceContext } from "../../source.js";
import { isObject, type JsonObject, valueAt } from "../json.js";
import { Runaway } from "../runaway.js";
import { checkKeywords } from "./check-keywords.js";
import { wrappedDialect } from "./dialect.js";
import { implyType } from "./implied-types.js";
import { readKeywords } from "./keywords.js";
import type { Library } from "./library.js";
import { translatePatterns } from "./pattern-keywords.js";
import { isNamed, isSchema, type Place, positionOf } from "./place.js";
import { derive, type Subschema } from "./subschema.js";

/** For each dynamic anchor, the outermost place that declares it on the way to a subschema. */
type Scope = ReadonlyMap<string, Place>;

/** Dynamic anchors can multiply subschemas without end. The 2020-12 meta-schema needs about 150 copies. */
const maxRebound = 20_000;

/** Builds the graph of subschemas. Dynamic references are resolved here, by copying a subschema for each scope. */
export class Linker {
  readonly #library: Library;
  readonly #diagnostics: Diagnostics;
  readonly #impliesTypes: boolean;
  readonly #gaps: Gaps;
  /** By place or, for a copy under other dynamic anchors, by URI. */
  readonly #linked = new Map<Place | string, Subschema>();
  readonly #checked = new Map<Place, JsonObject>();
  readonly #unread: [Subschema, Scope][] = [];
  #rebound = 0;

  constructor(library: Library, { diagnostics, impliedTypes = false }: SourceContext, gaps: Gaps) {
    this.#library = library;
    this.#diagnostics = diagnostics;
    this.#impliesTypes = impliedTypes;
    this.#gaps = gaps;
  }

  link(places: Place[]): Subschema[] {
    const linked = places.map((place) => this.#subschemaAt(place, new Map()));
    for (const [subschema, scope] of this.#unread) this.#read(subschema, scope);
    this.#unread.length = 0;
    return linked;
  }

  #subschemaAt(place: Place, outer: Scope): Subschema {
    const own = place.resource.dynamicAnchors;
    const scope = own.size === 0 ? outer : new Map([...own, ...outer]);
    const bindings: string[] = [];
    for (const [name, bound] of scope) if (own.get(name) !== bound) bindings.push(uriOf(bound));
    const uri = bindings.length === 0 ? uriOf(place) : [uriOf(place), ...bindings.sort()].join(" within ");
    const rebound = bindings.length > 0;
    const known = this.#linked.get(rebound ? uri : place);
    if (known) return known;
    if (rebound && ++this.#rebound > maxRebound) throw new Runaway(place, "Dynamic anchors combine in too many ways.");
    const subschema: Subschema = { uri, place, keywords: {}, annotations: {}, named: isNamed(place), rebound };
    this.#linked.set(rebound ? uri : place, subschema);
    this.#unread.push([subschema, scope]);
    return subschema;
  }

  #read(subschema: Subschema, scope: Scope): void {
    const { place } = subschema;
    const schema = this.#check(place);
    const keywords = mapSubschemas(readKeywords(schema, place.resource.dialect), (steps) =>
      this.#subschemaAt(this.#library.placeIn(place, steps) ?? place, scope),
    );
    const targets = this.#targets(place, schema, scope).map((target) => this.#subschemaAt(target, scope));
    if (targets.length > 0) keywords.allOf = [...targets, ...(keywords.allOf ?? [])];
    subschema.keywords = place.value === false ? { type: [] } : keywords;
    subschema.annotations = schema;
    translatePatterns(subschema, this.#gaps);
    if (this.#impliesTypes) implyType(subschema);
    if (schema.discriminator !== undefined) this.#readDiscriminator(subschema, scope);
    if (schema.nullable === true) this.#allowNull(subschema);
  }

  #check(place: Place): JsonObject {
    let schema = this.#checked.get(place);
    if (schema) return schema;
    if (!isSchema(place.value)) {
      this.#diagnostics.error(positionOf(place), "This is not a schema.", "A schema is an object, true or false.");
    }
    schema = isObject(place.value) ? checkKeywords(place, place.value, this.#diagnostics) : {};
    this.#checked.set(place, schema);
    return schema;
  }

  #targets(place: Place, schema: JsonObject, scope: Scope): Place[] {
    if (wrappedDialect(schema)) return [this.#library.placeIn(place, ["schema"]) ?? []].flat();
    const { draft } = place.resource.dialect;
    const keywords = draft < 2019 ? ["$ref"] : ["$ref", draft === 2019 ? "$recursiveRef" : "$dynamicRef"];
    const targets: Place[] = [];
    for (const keyword of keywords) {
      const reference = schema[keyword];
      const target = typeof reference === "string" && this.#library.resolve(place, reference, [keyword]);
      if (!target) continue;
      const anchor = keyword === "$ref" ? undefined : reference.replace(/^[^#]*#?/, "");
      const isDynamic = anchor !== undefined && target.resource.dynamicAnchors.get(anchor) === target;
      targets.push((isDynamic && scope.get(anchor)) || target);
    }
    return targets;
  }

  #readDiscriminator(subschema: Subschema, scope: Scope): void {
    const { place, annotations } = subschema;
    const bare = place.resource.dialect.namesDiscriminator ? annotations.discriminator : undefined;
    const property = valueAt(annotations, ["discriminator", "propertyName"]) ?? bare;
    if (typeof property !== "string") return;
    const written = valueAt(annotations, ["discriminator", "mapping"]);
    const mapping = new Map<string, Subschema>();
    for (const [tag, reference] of isObject(written) ? Object.entries(written) : []) {
      // Pydantic maps a tag to a whole union, which is among the branches too and fixes that tag itself.
      if (typeof reference !== "string") continue;
      const target =
        this.#library.placeAt(place.resource.document, ["components", "schemas", reference]) ??
        this.#library.resolve(place, reference, ["discriminator", "mapping", tag]);
      if (target) mapping.set(tag, this.#subschemaAt(target, scope));
    }
    subschema.discriminator = { property, mapping };
  }

  /** OpenAPI's `nullable` lets null through, whatever the other keywords say. */
  #allowNull(subschema: Subschema): void {
    const { keywords, uri } = subschema;
    if (!(keywords.allOf ?? keywords.anyOf ?? keywords.oneOf ?? keywords.not ?? keywords.if)) {
      if (keywords.type && !keywords.type.includes("null")) keywords.type = [...keywords.type, "null"];
      if (keywords.enum && !keywords.enum.includes(null)) keywords.enum = [...keywords.enum, null];
      return;
    }
    const value: Subschema = { ...subschema, uri: `${uri} if not null`, named: false };
    subschema.keywords = { anyOf: [value, derive(subschema, "if null", { type: ["null"] })] };
    delete subschema.discriminator;
  }
}

function uriOf({ resource, pointer }: Place): string {
  return `${resource.document.name}#${pointer}`;
}
