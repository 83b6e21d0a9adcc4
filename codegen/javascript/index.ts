import { transform } from "sucrase";
import { bannerOf } from "../emit/code/index.js";
import type { GeneratedFile } from "../emit/output.js";
import { declarationsOf } from "./declarations.js";
import { findStatements, type Statement } from "./statements.js";
import { stripTypes } from "./strip-types.js";

export { javaScriptDialects as dialects } from "./runtime.js";

/** A generated .ts file as a .js and a .d.ts. */
export function toJavaScript({ path, text }: GeneratedFile): GeneratedFile[] {
  const stem = path.replace(/\.ts$/, "");
  const body = text.slice(text.indexOf("\n"));
  const statements = findStatements(body);
  return [
    fileOf(`${stem}.d.ts`, declarationsOf(body, statements)),
    fileOf(`${stem}.js`, withoutTypes(body, statements)),
  ];
}

export function toCommonJs({ path, text }: GeneratedFile): GeneratedFile {
  if (!path.endsWith(".js")) return { path, text };
  // Sucrase puts an import's path between single quotes without escaping it.
  const body = text
    .slice(text.indexOf("\n"))
    .replace(/(?<=^(?:import .*)?\} from )".*";$/gm, (quoted) => quoted.replaceAll("'", "\\u0027"));
  return fileOf(path, transform(body, { transforms: ["imports"], disableESTransforms: true }).code);
}

function fileOf(path: string, body: string): GeneratedFile {
  return { path, text: `${bannerOf(path)}\n\n${body}` };
}

function withoutTypes(source: string, statements: Statement[]): string {
  // Sucrase would leave the comments of the types behind.
  const types = statements.filter(({ kind }) => kind === "type");
  const kept = [0, ...types.map(({ end }) => end)].map((start, index) =>
    source.slice(start, types[index]?.commentStart),
  );
  return `${stripTypes(kept.join("")).trim() || "export {};"}\n`;
}
