import type { Json } from "../../model/index.js";
import { type Code, code, docComment, generated, join, propertyKey, runtime } from "../code/index.js";
import type { Output } from "../output.js";
import { jsonLiteral } from "../validate/constants.js";
import { claimPaths } from "./claim-paths.js";

const path = "descriptors";

export function emitDescriptors(output: Output): void {
  const { schema, diagnostics } = output;
  const { files = [], options = [] } = schema.descriptors ?? {};
  claimPaths(output, [path], "descriptors");
  if (files.length === 0) {
    const remedy = "`everwire export` writes other schemas as .proto files.";
    diagnostics.notice(undefined, "The descriptors are empty, as no input is a .proto file.", remedy);
  }
  const own = (name: string): Code => generated(path, name);
  output.add(
    path,
    code`const ${own("files")}: string[] = [
      ${files.map((file) => code`${docComment(file.path)}\n${file.descriptor},`)}
    ];`,
    code`/** The FileDescriptorSet of the .proto files and of their imports, as protoc writes it. */
    export function ${own("fileDescriptorSet")}(): ${runtime.public.type("Bytes")} {
      return ${runtime.support("descriptorSetOf")}(${own("files")});
    }`,
    code`/** What the ReflectionService of \`@grpc/reflection\` takes. */
    export function ${own("reflectionPackage")}(): ${runtime.support.type("ReflectionPackage")} {
      return ${runtime.support("reflectionPackageOf")}(${own("files")});
    }`,
    code`/** The custom options, under the full name or the path of what they are set on. */
    export const ${own("customOptions")}: {
      readonly [owner: string]: { readonly [option: string]: unknown } | undefined;
      ${options.map(([owner, values]) => code`readonly ${propertyKey(owner)}: ${typeOf(values)};`)}
    } = {
      ${options.map(([owner, values]) => code`${propertyKey(owner)}: ${jsonLiteral(values)},`)}
    };`,
  );
}

function typeOf(value: Json): Code {
  if (typeof value !== "object" || value === null) return jsonLiteral(value);
  if (Array.isArray(value)) return code`readonly [${join(value.map(typeOf), ", ")}]`;
  const members = Object.entries(value).map(([name, member]) => code`readonly ${propertyKey(name)}: ${typeOf(member)}`);
  return code`{ ${join(members, "; ")} }`;
}
