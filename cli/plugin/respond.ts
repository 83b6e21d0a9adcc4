import { buildSchema } from "../../codegen/generate.js";
import { Diagnostics, SchemaError } from "../../codegen/model/index.js";
import { generateProject, loadConfig } from "../../codegen/project/index.js";
import { memoryHost } from "../../codegen/sources/memory-host.js";
import { printDiagnostics } from "../print-diagnostics.js";
import { parseParameter } from "./parameter.js";
import { encodeResponse, type PluginRequest } from "./protocol.js";

/** A CodeGeneratorResponse. What is wrong with the schemas or the options goes in it, for the caller to print. */
export async function respond({ filesToGenerate, parameter, descriptorSet }: PluginRequest): Promise<Uint8Array> {
  const diagnostics = new Diagnostics();
  try {
    const loaded = loadConfig(parseParameter(parameter, diagnostics));
    const descriptorSets = [{ bytes: descriptorSet, location: "The request", only: filesToGenerate }];
    const sources = { entries: [], host: memoryHost([]) };
    const schema = buildSchema({ ...sources, descriptorSets, wholeModules: true }, loaded.config, diagnostics);
    const { files, notices } = await generateProject({ ...loaded, ...sources, schema, notices: diagnostics.all });
    printDiagnostics(notices);
    return encodeResponse({ files });
  } catch (error) {
    if (error instanceof SchemaError) return encodeResponse({ error: error.message });
    throw error;
  }
}
