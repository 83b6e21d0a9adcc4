import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { transform } from "sucrase";

// Node's hooks for loading modules. They wait for nothing, and so serve both `register` and `registerHooks`.

interface Context {
  parentURL?: string | undefined;
}

type Next = (specifier: string, context: Context) => unknown;

const endings = [".ts", ".mts", ".js", ".mjs", "/index.ts", "/index.js"];
const ownFolder = new URL("../../..", import.meta.url).href;

export function resolve(specifier: string, context: Context, next: Next): unknown {
  const { parentURL = "" } = context;
  if (/^everwire(\/|$)/.test(specifier) && isUsers(parentURL) && !isInstalled(parentURL)) {
    return next(specifier, { ...context, parentURL: import.meta.url });
  }
  const isPath = specifier.startsWith("file:") || (specifier.startsWith(".") && isUsers(parentURL));
  const url = isPath ? new URL(specifier, parentURL || undefined).href : "";
  if (!isUsers(url) || isFile(url)) return next(specifier, context);
  // An import of `./steps.js` may stand for `steps.ts`, and a bundler needs no ending at all.
  const found = endings.map((ending) => url.replace(/\.m?js$/, "") + ending).find(isFile);
  return found ? { url: found, shortCircuit: true } : next(specifier, context);
}

export function load(url: string, context: Context, next: Next): unknown {
  const isTypeScript = /\.m?ts$/.test(url);
  if (!isUsers(url) || !(isTypeScript || url.endsWith(".js"))) return next(url, context);
  const filePath = fileURLToPath(url);
  const text = readFileSync(filePath, "utf8");
  if (!isTypeScript && !/^(import|export) /m.test(text)) return next(url, context);
  const source = isTypeScript
    ? transform(text, { transforms: ["typescript"], disableESTransforms: true, filePath }).code
    : text;
  return { format: "module", source, shortCircuit: true };
}

function isUsers(url: string): boolean {
  return url.startsWith("file:") && !url.includes("/node_modules/") && !url.startsWith(ownFolder);
}

function isFile(url: string): boolean {
  return statSync(new URL(url), { throwIfNoEntry: false })?.isFile() === true;
}

function isInstalled(parentURL: string): boolean {
  try {
    return Boolean(createRequire(parentURL).resolve("everwire/package.json"));
  } catch {
    return false;
  }
}
