import type { Config } from "../config/index.js";
import { bannerOf } from "../emit/code/print.js";
import { emitFiles } from "../emit/emit-files.js";
import type { GeneratedFile, Output } from "../emit/output.js";
import { Diagnostics, type Schema } from "../model/index.js";
import { checkNames } from "./selection.js";
import { type Share, shareOf } from "./share.js";

export { checkNames } from "./selection.js";
export { type Share, shareOf } from "./share.js";

/** For each consumer, the folder with its types, decoders and contracts, to go beside the main output. */
export function emitConsumers(
  { schema, options, diagnostics, codecs: carried }: Output,
  config: Config,
): GeneratedFile[] {
  const consumers = Object.entries(config.consumers ?? {});
  if (consumers.length === 0) return [];
  for (const [name] of consumers) {
    checkNames(name, config, [schema], diagnostics);
    checkFolder(name, schema, config, diagnostics);
  }
  diagnostics.throwIfFailed();
  return consumers.flatMap(([name, consumer]) => {
    const share = shareOf(schema, consumer);
    noticeUnreadVersions(name, share, config, diagnostics);
    const { passedOver, otherManifests } = share;
    const projectPath = `../../${options.projectPath}`;
    const own = { ...options, emit: [], registries: undefined, projectPath, passedOver, otherManifests, carried };
    // The main output has already said all that there is to say about these schemas.
    return emitFiles(share.schema, own, new Diagnostics()).map(({ path, text }) => {
      const moved = `consumers/${name}/${path}`;
      return { path: moved, text: bannerOf(moved) + text.slice(bannerOf(path).length) };
    });
  });
}

function checkFolder(name: string, { declarations }: Schema, config: Config, diagnostics: Diagnostics): void {
  // Some file systems do not tell cases apart.
  const folder = `consumers/${name}/`.toLowerCase();
  const twin = Object.keys(config.consumers ?? {}).find((other) => other.toLowerCase() === name.toLowerCase());
  const module = declarations.find(({ module }) => module.toLowerCase().startsWith(folder))?.module;
  if (twin === name && module === undefined) return;
  const rival = module === undefined ? `the consumer ${JSON.stringify(twin)}` : `the schema ${JSON.stringify(module)}`;
  const message = `The consumer ${JSON.stringify(name)} would share its folder with ${rival}.`;
  diagnostics.error(config.positionOf?.(["consumers", name]), message, "Give the consumer another name.");
}

/** It is easy to list the fields of the newest version alone, which leaves the upgrade steps nothing to work with. */
function noticeUnreadVersions(name: string, share: Share, config: Config, diagnostics: Diagnostics): void {
  const types = new Set(share.schema.contracts.flatMap(({ versions }) => versions.map(({ type }) => type)));
  for (const declaration of share.schema.declarations) {
    if (!types.has(declaration.id) || declaration.kind !== "message" || declaration.fields.length > 0) continue;
    if (!share.passedOver.get(declaration.id)?.length) continue;
    diagnostics.notice(
      config.positionOf?.(["consumers", name, "reads"]),
      `The consumer ${JSON.stringify(name)} takes ${declaration.fullName} in a contract, and reads none of its fields.`,
      'List those that it needs under "reads".',
    );
  }
}
