import type { Json } from "../../../model/index.js";
import { memberOf } from "../json.js";
import { type Discriminator, derive, includedBy, reachable, type Subschema } from "./subschema.js";

/**
 * Spells out each OpenAPI `discriminator` in plain JSON Schema: a `oneOf` whose branches each require their tag. The
 * branches are those that are listed beside it or, without any, the schemas that extend its owner through `allOf`.
 */
export function applyDiscriminators(subschemas: Subschema[]): void {
  const named = subschemas.filter((subschema) => subschema.named);
  const unions = subschemas.flatMap((parent) => {
    const { discriminator, keywords } = parent;
    if (!discriminator) return [];
    const listed = keywords.oneOf ?? keywords.anyOf;
    const heirs = listed ? [] : named.filter((other) => extendsSchema(other, parent));
    const branches = listed ?? [...new Set([...heirs, ...discriminator.mapping.values()])];
    return branches.some((branch) => branch !== parent) ? [{ parent, discriminator, branches, listed }] : [];
  });
  const cases = unions.map(({ parent, discriminator, branches, listed }) => {
    const { [parent.keywords.oneOf ? "oneOf" : "anyOf"]: _, ...shared } = parent.keywords;
    const base = { ...derive(parent, "without its cases", shared), annotations: parent.annotations };
    const all = listed || branches.includes(parent) ? branches : [...branches, parent];
    const tagged = all.map((branch) => withTag(parent, branch, branch === parent ? base : branch, discriminator));
    return { parent, base, tagged, heirs: reachable(all, includedBy).filter((heir) => heir !== parent) };
  });
  for (const { parent, base, tagged } of cases) parent.keywords = { allOf: [base], oneOf: tagged };
  // An heir includes what its parent says of every case, and not the choice between them, which would be a cycle.
  const baseOf = new Map(cases.map(({ parent, base }) => [parent, base]));
  for (const { parent, base, heirs } of cases) {
    for (const { keywords } of heirs.map((heir) => baseOf.get(heir) ?? heir)) {
      if (keywords.allOf) keywords.allOf = keywords.allOf.map((member) => (member === parent ? base : member));
    }
  }
}

function extendsSchema(heir: Subschema, parent: Subschema): boolean {
  return "allOf" in heir.annotations && reachable(includedBy(heir), includedBy).includes(parent);
}

function withTag(parent: Subschema, branch: Subschema, content: Subschema, discriminator: Discriminator): Subschema {
  const { property } = discriminator;
  const tags = tagsOf(parent, branch, discriminator);
  const role = `as a case of ${parent.uri}`;
  const tag = derive(branch, `tag ${role}`, tags ? { enum: tags } : {});
  const keywords = { allOf: [content], required: [property], properties: { [property]: tag } };
  return { ...derive(branch, role, { type: ["object"], ...keywords }), tag: property };
}

/** The tags from the mapping, else the one that the branch itself fixes, else its name. */
function tagsOf(parent: Subschema, branch: Subschema, { property, mapping }: Discriminator): Json[] | undefined {
  const included = reachable([branch], includedBy);
  const target = included.find(({ named }) => named);
  const mapped = [...mapping].filter(([, other]) => other === branch || other === target).map(([tag]) => tag);
  const declared = included.flatMap(({ keywords }) => memberOf(keywords.properties, property) ?? []);
  const allowed = reachable(declared, includedBy).find(({ keywords }) => keywords.enum)?.keywords.enum;
  const shared = reachable([parent], includedBy).flatMap(
    ({ keywords }) => memberOf(keywords.properties, property) ?? [],
  );
  const declarations = reachable([...declared, ...shared], includedBy);
  if (mapped.length > 0) return mapped.map((key) => tagFor(key, declarations));
  if (declarations.some(({ keywords }) => keywords.type?.includes("string") === false)) return undefined;
  const name = target?.place.path.at(-1) ?? target?.place.resource.document.file.path.replace(/^.*\/|\..*$/g, "");
  return name === undefined || (allowed && !allowed.includes(name)) ? undefined : [name];
}

/** The keys of a mapping are strings even where the tags are not. Pydantic writes `true` as "True". */
function tagFor(key: string, declarations: Subschema[]): Json {
  const allowsStrings = declarations.every(
    ({ keywords }) => (keywords.type?.includes("string") ?? true) && (keywords.enum?.includes(key) ?? true),
  );
  if (allowsStrings || !/^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/i.test(key)) return key;
  return JSON.parse(key.toLowerCase());
}
