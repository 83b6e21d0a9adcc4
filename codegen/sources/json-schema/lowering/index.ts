import {
  Catalog,
  type Declaration,
  type Diagnostics,
  type Keywords,
  type SchemaDocument,
  type Type,
} from "../../../model/index.js";
import type { Gaps } from "../../gaps.js";
import type { Subschema } from "../linking/subschema.js";
import { Context } from "./context.js";
import { dropUnfitDefaults } from "./defaults.js";
import { Lowering } from "./lowering.js";
import type { Name } from "./names.js";
import { idOf } from "./register.js";
import { rulesFor } from "./rules.js";

/** What gets a declaration. Each group is lowered after those before it, and changes none of their types or names. */
export interface Groups {
  /** Roots and definitions. */
  wanted: Subschema[];
  /** The bodies of AsyncAPI. */
  messages: Subschema[];
  /** The bodies of OpenAPI, and the forms of its components. */
  http: Subschema[];
}

export interface Lowered {
  declarations: Declaration[];
  documents: SchemaDocument[];
  ids: Map<Subschema, string>;
}

/** Declares `groups` and all that they need. `subschemas` is the whole graph, which has no faults. */
export function lower(groups: Groups, subschemas: Subschema[], diagnostics: Diagnostics, gaps: Gaps): Lowered {
  const context = new Context(subschemas, diagnostics, gaps);
  const lowering = new Lowering(context);
  const { register } = lowering;
  const ids = new Map<Subschema, string>();
  const tagNames: string[] = [];
  const declare = (group: Subschema[]): Declaration[] => {
    for (const one of group) if (context.isDeclared(one)) ids.set(one, lowering.declareNamed(one));
    const built = register.buildPending();
    tagNames.push(...lowering.declareTagNames());
    return [...fixTags(built), ...register.buildPending()];
  };
  const general = [...declare(groups.wanted), ...declare(groups.messages)];
  // Settings name a type, and its forms follow it.
  const http = declare([...groups.http, ...subschemas.flatMap(({ form }) => form?.of ?? [])]);
  const all = [...general, ...http];
  const catalog = new Catalog({ declarations: all, services: [], contracts: [], documents: [], views: [] });
  dropUnfitDefaults(catalog, diagnostics);
  for (const root of groups.wanted.filter(({ place }) => !place.parent)) {
    const id = ids.get(root) ?? ids.get(root.keywords.allOf?.[0] ?? root);
    if (id) catalog.get(id).document = true;
  }
  for (const [{ title }, id] of ids) if (title && catalog.get(id).kind === "enum") catalog.get(id).document = true;
  for (const declaration of http) {
    declaration.httpOnly = true;
    const original = originalOf(register.names.get(declaration.id) as Name, context);
    if (original !== undefined && register.names.has(original)) declaration.formOf = original;
  }

  const used = catalog.reachable([...ids.values(), ...tagNames]);
  const declarations = all.filter(({ id }) => used.has(id)).sort(inSourceOrder);
  // An enum inside another type has no validator, and so needs no rules of its own.
  const own = new Set(ids.values());
  const validated = declarations.filter(({ id, kind }) => kind !== "enum" || own.has(id));
  const originOf = ({ id }: Declaration): Keywords<Subschema> => register.origins.get(id) ?? {};
  const { documents, ruleOf } = rulesFor(validated.map(originOf));
  for (const declaration of validated) declaration.origin = ruleOf(originOf(declaration));
  return { declarations, documents, ids };
}

/** For a name within a form, the id that the same name has within the type of which it is a form. */
function originalOf({ owner, segments }: Name, { names }: Context): string | undefined {
  const original = owner.form && names.get(owner.form.of);
  return original && idOf(original, segments.toSpliced(original.segments.length, 1));
}

/** An `enum` of one value that serves as a tag will never grow, and is a literal like `const`. */
function fixTags(declarations: Declaration[]): Declaration[] {
  const byId = new Map(declarations.map((declaration) => [declaration.id, declaration]));
  const resolve = (type: Type): Declaration | undefined => {
    const declaration = type.kind === "reference" ? byId.get(type.id) : undefined;
    return declaration?.kind === "alias" ? resolve(declaration.type) : declaration;
  };
  for (const union of declarations.filter((declaration) => declaration.kind === "union")) {
    for (const { message: id, tag } of union.cases) {
      const message = byId.get(id);
      const field = message?.kind === "message" && message.fields.find(({ name }) => name === union.discriminator);
      const type = field && resolve(field.type);
      if (field && type && type.kind === "enum" && type.values.length === 1)
        field.type = { kind: "literal", value: tag };
    }
  }
  return declarations;
}

function inSourceOrder({ position: left }: Declaration, { position: right }: Declaration): number {
  if (left.file !== right.file) return left.file < right.file ? -1 : 1;
  return left.line - right.line || left.column - right.column;
}
