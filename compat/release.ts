import { join } from "node:path";
import { disk, resolvePath } from "../codegen/project/index.js";
import { relativePath } from "../codegen/project/paths.js";
import { revisionsFolder, type Workplace } from "./history/releases.js";
import { printRelease } from "./history/revision-file.js";
import { openRevision } from "./matching/revision.js";
import { Codecs } from "./running/codecs.js";
import { makeSamples } from "./running/samples.js";

/** The file that freezes today's schemas as a release. */
export function draftRelease(
  { project, cwd }: Workplace,
  label: string,
  sequence: number,
): { file: string; text: string } {
  const { schema, config, folder } = project;
  const revision = openRevision(label, schema, config.roots);
  const samples = makeSamples(revision, revision.roots, config.formats, new Codecs());
  // Built-in definitions have a name but no place.
  const relocate = (shown: string): string =>
    disk.kindOf(resolvePath(cwd, shown)) ? relativePath(folder, resolvePath(cwd, shown)) : shown;
  const text = printRelease({ label, sequence, schema: revision.schema, samples }, relocate);
  return { file: join(revisionsFolder(project), `${label}.json`), text };
}
