import type { Dialect } from "../packaging/linker.js";
import { withoutDefaults } from "./declarations.js";
import { endOf } from "./statements.js";
import { stripTypes } from "./strip-types.js";

/** How the statements of an inlined runtime look in JavaScript output. */
export const javaScriptDialects: Dialect[] = [
  { ending: ".d.ts", translate: ({ text, isType }) => (isType ? text : declare(text)) },
  { ending: ".js", translate: ({ text, isType }) => (isType ? undefined : stripTypes(text).trim()) },
];

function declare(text: string): string | undefined {
  const [, exported, keyword] = /^(export )?(?:abstract |async )?(function|class|const|let)\b/.exec(text) ?? [];
  if (!keyword) return text.startsWith("export {") ? text : undefined;
  const declaration = text.slice(exported?.length).replace(/^(?:async )?function\*?/, "function");
  const declared = keyword === "class" ? declareClass(declaration) : signatureOf(declaration);
  return `${exported ?? ""}declare ${declared}`;
}

function declareClass(text: string): string {
  const members = text.match(/^ {2}(?![ #/*})\]>]|private |static \{).*\n(?:\n* {2}[ })\]>].*\n)*/gm) ?? [];
  const signatures = members.map((member) => `  ${signatureOf(member.trim().replace(/\b(?:declare|async) /, ""))}\n`);
  return `${text.slice(0, text.indexOf("{\n"))}{\n${signatures.join("")}}`;
}

/** A function, variable or member without its body or value. */
function signatureOf(text: string): string {
  const isFunction = /^[^:=]*[(<]/.test(text);
  const head = text.slice(0, endOf(text, 0, isFunction ? "function" : "const")).replace(/[;\s]+$/, "");
  if (isFunction) return `${withoutDefaults(head)};`;
  return head.includes(":") ? `${head};` : `${head}: ${/^= "/.test(text.slice(head.length + 1)) ? "string" : "any"};`;
}
