import type { Config, FieldSettings, TypeSettings } from "../config/index.js";
import { Catalog, type Declaration, Diagnostics, type EnumValue, type Field, type Schema } from "../model/index.js";
import { withBuiltInConverters } from "./built-in-converters.js";
import { enumValueRules, fieldRules, fieldUses, memberNames, withWideIntegers } from "./field-rules.js";
import { checkNewNames, withMemberAliases } from "./members.js";
import { originalNames, ownerNames } from "./names.js";
import { type Rules, SettingTable } from "./setting-table.js";
import { typeRules, typeUses, withDefaults } from "./type-rules.js";
import { Wrappers } from "./wrappers.js";

/** Applies the top-level settings, then `types`, then `fields`, so that the narrowest wins. */
export function configureDeclarations(schema: Schema, config: Config, diagnostics: Diagnostics): Declaration[] {
  const wrappers = new Wrappers(schema.declarations);
  const typed = applyTypes(schema.declarations, wrappers, config, diagnostics);
  const configured = applyFields({ ...schema, declarations: typed }, config, diagnostics);
  for (const [index, before] of schema.declarations.entries()) {
    checkNewNames(before, configured[index] as Declaration, diagnostics);
  }
  return withBuiltInConverters(
    configured.map((declaration) => wrappers.wrapReferences(declaration)),
    config,
  );
}

function applyTypes(
  declarations: Declaration[],
  wrappers: Wrappers,
  config: Config,
  diagnostics: Diagnostics,
): Declaration[] {
  const table = new SettingTable<TypeSettings>("types", config.types);
  const named = new Set<string>();
  const rules: Rules<TypeSettings, Declaration> = {
    ...typeRules,
    ...wrappers.rules,
    aliases: (declaration, aliases) => withMemberAliases(declaration, aliases, config, diagnostics),
    naming(declaration, naming) {
      named.add(declaration.id);
      return typeRules.naming(declaration, naming);
    },
  };
  // Hooks and converters are written for one type, and a form lacks some of its members.
  const { hooks: _, ...formRules } = {
    ...typeRules,
    aliases: (form, aliases) => withMemberAliases(form, aliases, config, new Diagnostics()),
  } satisfies typeof rules;
  const typed = declarations.map((declaration) => {
    const inherited = table.apply(withDefaults(declaration, config), originalNames(declaration), formRules);
    const result = table.apply(inherited, [declaration.fullName, declaration.id], rules);
    // Names are restyled only once, or the first style would pass for the schema's own choice.
    return (config.naming && !named.has(result.id) && typeRules.naming(result, config.naming)) || result;
  });
  table.reportUnused(typeUses, config, diagnostics);
  return typed;
}

function applyFields(schema: Schema, config: Config, diagnostics: Diagnostics): Declaration[] {
  if (!config.fields) return schema.declarations;
  const table = new SettingTable<FieldSettings>("fields", config.fields);
  const catalog = new Catalog(schema);
  const rules = fieldRules(catalog);
  // Only a full name widens an integer, since a glob that is meant for 64-bit fields may match others too.
  const widened = new Set(Object.entries(config.fields).flatMap(([name, { int64 }]) => (int64 ? name : [])));
  const configured = schema.declarations.map((declaration): Declaration => {
    const owners = ownerNames(declaration);
    const namesOf = (member: Field | EnumValue): string[] =>
      owners.flatMap((owner) => memberNames(member).map((name) => `${owner}.${name}`));
    if (declaration.kind === "enum") {
      const values = declaration.values.map((value) => table.apply(value, namesOf(value), enumValueRules));
      return { ...declaration, values };
    }
    if (declaration.kind !== "message") return declaration;
    const allowed = declaration.wellKnown ? {} : rules;
    const fields = declaration.fields.map((field) => {
      const names = namesOf(field);
      return table.apply(
        names.some((name) => widened.has(name)) ? withWideIntegers(field, catalog) : field,
        names,
        allowed,
      );
    });
    return { ...declaration, fields };
  });
  table.reportUnused(fieldUses, config, diagnostics);
  return configured;
}
