import type { Config } from "../config/index.js";
import { Diagnostics, keepReachable, type Schema } from "../model/index.js";
import { resolveContracts } from "./contracts.js";
import { configureDeclarations } from "./declarations.js";
import { resolveRoots } from "./roots.js";
import { resolveViews } from "./views.js";

/** Resolves the config into the model, so that no emitter has to consult it. */
export function applySettings(schema: Schema, config: Config, diagnostics: Diagnostics): Schema {
  return resolveSettings(schema, config, config.skipUnmatched ? new Diagnostics() : diagnostics);
}

function resolveSettings(schema: Schema, config: Config, diagnostics: Diagnostics): Schema {
  const configured: Schema = {
    ...schema,
    declarations: configureDeclarations(schema, config, diagnostics),
    contracts: resolveContracts(schema, config, diagnostics),
    views: resolveViews(schema, config, diagnostics),
  };
  if (!config.roots?.length) return configured;
  const contractTypes = configured.contracts.flatMap(({ versions }) => versions.map(({ type }) => type));
  return keepReachable(configured, [...resolveRoots(configured, config, diagnostics), ...contractTypes]);
}
