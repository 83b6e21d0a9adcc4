import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { SourceFile } from "../../source.js";
import { type CommonFile, printCommonFile } from "./common.js";
import { fileOptions, missingFiles, missingMembers } from "./supplements.js";

const require = createRequire(import.meta.url);

const shippedAsText = ["api", "compiler/plugin", "descriptor", "json_enumvalue_options", "source_context", "type"];

/** The `google/protobuf/*.proto` file at `path`, for users who have no copy of their own. */
export function findBundled(path: string): SourceFile | undefined {
  const name = /^google\/protobuf\/([\w/]+)\.proto$/.exec(path)?.[1];
  const text = name && (missingFiles.get(name) ?? (shippedAsText.includes(name) ? shipped(name) : common(path)));
  return name && text ? { path, location: `<built-in>/${path}`, text: text + fileOptions(name) } : undefined;
}

function common(path: string): string | undefined {
  const file: CommonFile | null = require("protobufjs/src/common.js").get(path);
  return file ? printCommonFile(file) : undefined;
}

function shipped(name: string): string {
  let text = readFileSync(require.resolve(`protobufjs/google/protobuf/${name}.proto`), "utf8");
  // Its descriptor.proto has what protoc refuses: enum values in quotes, and a reserved name among numbers.
  text = text.replace(/ \[retention="[^\]]*\]|, retention="\w+"/g, "").replace(/(?<=reserved .*\d), "/, '; reserved "');
  for (const [opening, members] of missingMembers.get(name) ?? []) {
    const start = text.indexOf(opening);
    const body = text.slice(start, text.indexOf("\n}", start));
    if (!body.includes(members)) text = text.replace(opening, `${opening} ${members}`);
  }
  return text;
}
