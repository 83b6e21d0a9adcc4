export type { Config } from "./config/index.js";
export type { GeneratedFile } from "./emit/output.js";
export { type Diagnostic, type Position, SchemaError } from "./model/index.js";
export { type FileSystem, generateProject, loadProject, type Project, type ProjectOptions } from "./project/index.js";
