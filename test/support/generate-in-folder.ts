import { generateProject, loadProject } from "../../codegen/index.js";
import { workspace } from "./cli.js";

/** What `everwire generate` would write for a folder of `sources`, packaging included. It lasts for one test. */
export function generateInFolder(sources, config = {}) {
  const { folder } = workspace(sources);
  return generateProject(loadProject({ cwd: folder, overrides: { input: ["."], out: "generated", ...config } }));
}

/** The packages that the files import. */
export function packagesOf(files) {
  const specifiers = files.flatMap(({ text }) => [
    ...text.matchAll(/(?:^(?:import .*|export .*)?\} from |require\()["']([^."'][^"']*)["']/gm),
  ]);
  return [...new Set(specifiers.map(([, specifier]) => specifier))].sort();
}
