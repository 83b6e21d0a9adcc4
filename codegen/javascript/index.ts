import { transform } from "sucrase";
import { bannerOf } from "../emit/code/index.js";
import type { GeneratedFile } from "../emit/output.js";
import { declarationsOf } from "./declarations.js";
import { findStatements, type Statement } from "./statements.js";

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

function fileOf(path: string, body: string): GeneratedFile {
  return { path, text: `${bannerOf(path)}\n\n${body}` };
}

function withoutTypes(source: string, statements: Statement[]): string {
  // Sucrase would leave the comments of the types behind.
  const types = statements.filter(({ kind }) => kind === "type");
  const kept = [0, ...types.map(({ end }) => end)].map((start, index) =>
    source.slice(start, types[index]?.commentStart),
  );
  const { code } = transform(kept.join(""), { transforms: ["typescript"], disableESTransforms: true });
  const tidied = code.replace(/ +$/gm, "").replace(/\n{3,}/g, "\n\n");
  return `${tidied.trim() || "export {};"}\n`;
}
