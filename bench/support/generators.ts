import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Config, generateProject, loadProject, type Project } from "../../codegen/index.js";
import { packagePath, stripFolder, write, writeStripped } from "./folders.js";

/** A `.proto` file below its import root. */
export interface ProtoFile {
  root: string;
  path: string;
}

export const googleProto = (path: string): ProtoFile => ({ root: packagePath("google-proto-files"), path });

export function runTool(name: string, parameters: string[]): Buffer {
  return execFileSync(packagePath(`.bin/${name}`), parameters, { maxBuffer: 1e9, stdio: "pipe" });
}

/** Generates JavaScript into `out`, in all three formats. */
export async function generateEverwire({ root, path }: ProtoFile, out: string, config: Config = {}): Promise<Project> {
  const project = loadProject({
    cwd: out,
    configFile: false,
    overrides: { input: [join(root, path)], include: [root], ...config },
  });
  for (const file of (await generateProject(project)).files) writeStripped(join(out, file.path), file.text);
  return project;
}

function runPlugin(name: string, options: string, { root, path }: ProtoFile, out: string): string {
  const plugin = `--plugin=${packagePath(`.bin/protoc-gen-${name}`)}`;
  mkdirSync(out, { recursive: true });
  runTool("protoc", [
    plugin,
    `--${name}_out=${out}`,
    `--${name}_opt=${options}`,
    `-I${root}`,
    ...importsOf(root, path),
  ]);
  stripFolder(out, out);
  return join(out, path.replace(/\.proto$/, name === "es" ? "_pb.js" : ".js"));
}

/** The file and all that it imports, except the well-known types, which the peers bring with them. */
function importsOf(root: string, path: string): string[] {
  const text = readFileSync(join(root, path), "utf8");
  const imported = [...text.matchAll(/^import "(?!google\/protobuf\/)(.*)";/gm)].map(([, name]) => name as string);
  return [...new Set([path, ...imported.flatMap((name) => importsOf(root, name))])];
}

/** Each generates only what encodes and decodes, and returns the path of the module. */
export const peerGenerators = {
  protobufjs({ root, path }: ProtoFile, out: string): string {
    const without = ["create", "verify", "convert", "delimited", "typeurl", "service"].map((part) => `--no-${part}`);
    const flags = ["-t", "static-module", "-w", "esm", "--dependency", "protobufjs/minimal.js", ...without];
    write(join(out, "index.js"), runTool("pbjs", [...flags, "-p", root, join(root, path)]));
    return join(out, "index.js");
  },
  pbf({ root, path }: ProtoFile, out: string): string {
    // pbf follows no imports, so it gets all files as one, without their packages.
    const [own, ...imported] = importsOf(root, path).map((name) => readFileSync(join(root, name), "utf8"));
    const whole = [own, ...imported.map((text) => text.replace(/^(syntax|package|option) .*/gm, ""))].join("\n");
    write(join(out, "whole.proto"), whole.replace(/^import .*|\b([a-z]\w*\.)+(?=[A-Z])/gm, ""));
    write(join(out, "index.js"), runTool("pbf", [join(out, "whole.proto")]));
    return join(out, "index.js");
  },
  "ts-proto"(file: ProtoFile, out: string): string {
    const without = ["JsonMethods", "PartialMethods", "Services"].map((part) => `output${part}=false`);
    // Its default, number, is the fastest, but throws past 2^53.
    const wide = /(vector_tile|trace)\.proto$/.test(file.path) ? ["forceLong=bigint"] : [];
    return runPlugin("ts_proto", ["esModuleInterop=true", "importSuffix=.js", ...without, ...wide].join(), file, out);
  },
  "protobuf-es": (file: ProtoFile, out: string): string => runPlugin("es", "target=js,import_extension=js", file, out),
};
