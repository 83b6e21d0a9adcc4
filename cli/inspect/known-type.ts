import type { Declaration, Format } from "../../codegen/model/index.js";
import { loadProject, type ProjectOptions } from "../../codegen/project/index.js";
import { WireCodecs } from "../../compat/payloads/wire-codecs.js";
import { chooseType } from "../payloads/choose-type.js";

/** What the schemas say of a payload. */
export interface Known {
  codecs: WireCodecs;
  type: Declaration;
  format?: Format;
}

/** `--type` goes before the manifest's contract, and that before the config's `type`. */
export function findKnown(manifest: string | undefined, isAsked: boolean, options: ProjectOptions): Known | undefined {
  const project = loadProject(options);
  const codecs = new WireCodecs(project.schema);
  const version = project.schema.contracts
    .flatMap(({ versions }) => versions)
    .find((candidate) => candidate.manifest === manifest);
  if (version && options.overrides?.type === undefined) {
    return { codecs, type: codecs.catalog.get(version.type), format: version.format };
  }
  return isAsked ? { codecs, type: chooseType(project, codecs.catalog) } : undefined;
}
