export * from "../codegen/output/write-file.js";
