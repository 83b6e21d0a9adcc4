import type { Config, ContractConfig } from "../config/index.js";
import { Catalog, type Contract, type ContractVersion, type Diagnostics, type Schema } from "../model/index.js";
import { findType } from "./find-type.js";
import { isFromJsonSchema } from "./names.js";

export function resolveContracts(schema: Schema, config: Config, diagnostics: Diagnostics): Contract[] {
  const catalog = new Catalog(schema);
  const manifestOwners = new Map<string, string>();

  function resolveVersions(name: string, contract: ContractConfig): ContractVersion[] {
    // Whole numbers as keys come in ascending order.
    return Object.entries(contract.versions).flatMap(([version, written]) => {
      const position = config.positionOf?.(["contracts", name, "versions", version]);
      const entry = typeof written === "string" ? { type: written } : written;
      const manifest = entry.manifest ?? `${name}.v${version}`;
      const owner = manifestOwners.get(manifest);
      if (owner) {
        const message = `The manifest ${JSON.stringify(manifest)} already stands for ${owner}.`;
        diagnostics.error(position, message, "Give each version a manifest of its own.");
      }
      manifestOwners.set(manifest, `version ${version} of ${name}`);
      const type = findType(catalog, entry.type, position, diagnostics);
      if (!type) return [];
      const format = entry.format ?? contract.format ?? (isFromJsonSchema(type) ? "json" : "protobuf");
      return [{ version: Number(version), type: type.id, format, manifest }];
    });
  }

  function resolveWrite(name: string, { versions, write }: ContractConfig): number | undefined {
    const numbers = Object.keys(versions).map(Number);
    // Never the newest by default: adding a version must not start writing it before readers have it.
    const chosen = write ?? (numbers.length === 1 ? numbers[0] : undefined);
    if (chosen !== undefined && numbers.includes(chosen)) return chosen;
    const problem = write === undefined ? "does not say which version it writes" : `has no version ${write} to write`;
    diagnostics.error(
      config.positionOf?.(["contracts", name, "write"]),
      `The contract ${JSON.stringify(name)} ${problem}.`,
      numbers.length > 0 ? `Set "write" to one of ${numbers.join(", ")}.` : 'List one under "versions".',
    );
    return undefined;
  }

  return Object.entries(config.contracts ?? {}).flatMap(([name, contract]) => {
    const versions = resolveVersions(name, contract);
    const write = resolveWrite(name, contract);
    return write !== undefined && versions.some(({ version }) => version === write) ? [{ name, versions, write }] : [];
  });
}
