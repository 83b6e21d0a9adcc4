export { disk, type FileSystem } from "./file-system.js";
export { generateProject } from "./generate-project.js";
export { loadConfig, type ProjectOptions } from "./load-config.js";
export { loadProject, type Project } from "./load-project.js";
export { resolvePath } from "./paths.js";
