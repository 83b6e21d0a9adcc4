export * from "./code.js";
export * from "./print.js";
export { builtIn, generated, generatedType, imported, importedType, local, userExport } from "./symbols.js";
