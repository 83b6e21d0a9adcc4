export type { Config } from "./config/index.js";
export type { GeneratedFile } from "./emit/output.js";
export { type Diagnostic, type Position, SchemaError } from "./model/index.js";
export { exportProject, writeExport } from "./output/export.js";
export { type OutputChanges, writeOutput } from "./output/output-folder.js";
export { type FileSystem, generateProject, loadProject, type Project, type ProjectOptions } from "./project/index.js";
