import { capitalize, type Diagnostics, modulePath } from "../../../model/index.js";
import { apiOf } from "../linking/dialect.js";
import { type Document, isNamed, type Place, positionOf } from "../linking/place.js";
import type { Subschema } from "../linking/subschema.js";
import { memoize } from "../memoize.js";
import { maxNesting, Runaway } from "../runaway.js";
import { branchLabels } from "./branch-labels.js";
import { choicesOf } from "./shape.js";
import { distinctNames, pascalSpelling, startingWithLetter } from "./spelling.js";

/** A type's name follows the path to its subschema from the root or definition that owns it. */
export interface Name {
  owner: Subschema;
  segments: string[];
}

export function below(name: Name, segment: string | undefined): Name {
  if (segment === undefined) return name;
  if (name.segments.length >= 2 * maxNesting) {
    throw new Runaway(name.owner.place, `Combining these schemas nests types more than ${2 * maxNesting} deep.`);
  }
  return { owner: name.owner, segments: [...name.segments, segment] };
}

export function moduleOf({ resource }: Place): string {
  return documentModule(resource.document);
}

const documentModule = memoize(({ file }: Document) => modulePath(file.path));

/** The names of subschemas, by where they are written. One that stands under other dynamic anchors has none. */
export function nameSubschemas(subschemas: Subschema[], diagnostics: Diagnostics): Map<Subschema, Name> {
  const owners = subschemas.filter(({ named, rebound }) => named && !rebound);
  const roots = new Map(owners.filter(({ place, form }) => !place.parent && !form).map((root) => [root.place, root]));
  const segmentsIn = memoize((document: Document) => namePlaces(document, roots, diagnostics));
  const segmentsOf = ({ place, title, form }: Subschema): string[] =>
    title ?? [
      ...(segmentsIn(place.resource.document).get(place) ?? []),
      ...(form ? [`In${capitalize(form.side)}`] : []),
    ];
  const names = new Map<Subschema, Name>(owners.map((owner) => [owner, { owner, segments: segmentsOf(owner) }]));
  // This goes on through the names that it adds.
  for (const [subschema, name] of names) {
    const { place } = subschema;
    for (const [child, segment] of childrenOf(subschema)) {
      const isWrittenHere = child.place.parent === place || child.place === place || child.tag !== undefined;
      if (isWrittenHere && !child.named && !child.rebound && !names.has(child)) names.set(child, below(name, segment));
    }
  }
  return names;
}

type Child = [subschema: Subschema, segment: string | undefined];

/** The subschemas whose types are named after this one, each with what it adds to the name. */
function childrenOf(subschema: Subschema): Child[] {
  const { keywords } = subschema;
  const children: Child[] = [];
  const add = (child: Subschema | undefined, segment?: string): void => {
    if (child) children.push([child, segment]);
  };
  if (keywords.properties) {
    for (const [property, segment] of distinctNames(Object.keys(keywords.properties)))
      add(keywords.properties[property], segment);
  }
  for (const [index, child] of keywords.prefixItems?.entries() ?? []) add(child, `Item${index + 1}`);
  for (const child of keywords.allOf ?? []) add(child);
  add(keywords.additionalProperties, "Value");
  add(keywords.unevaluatedProperties, "Value");
  for (const child of Object.values(keywords.patternProperties ?? {})) add(child, "Value");
  for (const choice of choicesOf(subschema))
    for (const [index, child] of choice.branches.entries()) add(child, branchLabels(choice)[index]);
  add(keywords.items ?? keywords.unevaluatedItems, "Item");
  return children;
}

/** The root and its definitions are at the top level. A definition inside another is nested in it. */
function namePlaces(document: Document, roots: Map<Place, Subschema>, diagnostics: Diagnostics): Map<Place, string[]> {
  const root = document.places.get("") as Place;
  const rootName = rootNameOf(document);
  const segments = new Map([[root, [rootName]]]);
  const groups = new Map<Place, Place[]>([[root, []]]);
  for (const place of document.places.values()) {
    if (place === root || !isNamed(place)) continue;
    let owner = place.parent as Place;
    while (!isNamed(owner)) owner = owner.parent as Place;
    groups.get(owner)?.push(place);
    groups.set(place, []);
  }
  const rootSchema = roots.get(root);
  const isRootNameFree = apiOf(root.value) !== undefined || (rootSchema && standsAside(rootSchema, rootName));
  for (const [owner, places] of groups) {
    const taken = owner === root && !isRootNameFree ? rootName : undefined;
    const early = places.filter(({ late }) => !late);
    for (const [place, name] of new Map([...nameEach(places, taken), ...nameEach(early, taken)])) {
      segments.set(place, owner === root ? [startingWithLetter(name)] : [...(segments.get(owner) ?? []), name]);
      if (name.includes("$") && document.entry) {
        const message = `This definition's type is called ${name}, as a plainer name would be empty or ambiguous.`;
        diagnostics.notice(positionOf(place), message, "Rename the definition to choose another.");
      }
    }
  }
  return segments;
}

function nameEach(places: Place[], taken: string | undefined): [Place, string][] {
  const spellings = spellingsOf(places);
  const names = distinctNames(spellings, taken);
  return places.map((place, index) => [place, names.get(spellings[index] as string) as string]);
}

/** A definition goes by its key or, where two have the same one, by its whole path. */
function spellingsOf(places: Place[]): string[] {
  const keys = places.map(({ path }) => path.at(-1) ?? "");
  const repeated = new Set(keys.toSorted().filter((key, index, sorted) => key === sorted[index + 1]));
  return keys.map((key, index) => (repeated.has(key) ? (places[index] as Place).path.join("/") : key));
}

function rootNameOf({ file, places }: Document): string {
  const { title } = Object((places.get("") as Place).value) as { title?: unknown };
  const stem = file.path.replace(/^.*\/|(\.schema)?\.[^.]*$/gi, "");
  return startingWithLetter((typeof title === "string" && pascalSpelling(title)) || pascalSpelling(stem) || "Schema");
}

/** Whether a root needs no type: it only holds definitions, or only refers to the one that has its name. */
export function standsAside(root: Subschema, name: string): boolean {
  const { keywords, annotations, place } = root;
  if (place.parent) return false;
  if (Object.keys(keywords).length === 0) return "$defs" in annotations || "definitions" in annotations;
  const [target, ...others] = keywords.allOf ?? [];
  if (!target?.named || target.place.parent !== place || others.length > 0) return false;
  return Object.keys(keywords).length === 1 && pascalSpelling(target.place.path.at(-1) ?? "") === name;
}
