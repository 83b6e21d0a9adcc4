export * from "./code.js";
export * from "./print.js";
export * from "./runtime.js";
export {
  builtIn,
  generated,
  generatedType,
  imported,
  importedAs,
  importedType,
  local,
  localEntry,
  userExport,
} from "./symbols.js";
