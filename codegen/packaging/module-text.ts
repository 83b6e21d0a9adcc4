import { quote } from "../emit/code/index.js";

// Generated code and the runtime are both laid out by a tool, so that only a top-level statement starts a line. That
// is enough to take them apart, without a parser for TypeScript among the dependencies.

/** One name of an `import`, or of an `export ... from`. */
export interface Binding {
  specifier: string;
  /** What the other module calls it, or `*`. */
  name: string;
  /** What this module calls it. It is `*` in `export * from`. */
  alias: string;
  typeOnly: boolean;
}

export interface Statement {
  /** What it declares. */
  names: string[];
  isType: boolean;
  /** The comment above it, with its line break. */
  comment: string;
  text: string;
}

const links = /^(import|export) (type )?(?:\{([^}]*)\}|\*(?: as ([\w$]+))?) from ("(?:\\.|[^"\\])*");\n/gm;

export function splitLinks(text: string): { imports: Binding[]; reexports: Binding[]; rest: string } {
  const imports: Binding[] = [];
  const reexports: Binding[] = [];
  const rest = text.replace(links, (_, keyword, type, list: string | undefined, namespace = "*", quoted) => {
    const entries = (list ?? `* as ${namespace}`).matchAll(/(type )?([\w$*]+)(?: as ([\w$*]+))?/g);
    for (const [, ownType, name = "", alias = name] of entries) {
      const binding = { specifier: JSON.parse(quoted), name, alias, typeOnly: Boolean(type ?? ownType) };
      (keyword === "import" ? imports : reexports).push(binding);
    }
    return "";
  });
  return { imports, reexports, rest };
}

export function replaceSpecifiers(text: string, replace: (specifier: string) => string | undefined): string {
  return text.replace(links, (statement, ...groups) => {
    const quoted: string = groups[4];
    const replaced = replace(JSON.parse(quoted));
    return replaced === undefined ? statement : `${statement.slice(0, -quoted.length - 2)}${quote(replaced)};\n`;
  });
}

const statements = /^((?:(?:\/\/(?!\/)|\/\*| \*).*\n)*)([A-Za-z].*\n(?:\n*[ })\]>].*\n)*)/gm;
const declared =
  /^(?:export )?(?:declare |abstract |async )*(function\*?|class|interface|type|const|let) (\{.*?\}|\[.*?\]|[\w$]+)/s;

export function statementsOf(text: string): Statement[] {
  return Array.from(text.matchAll(statements), ([, comment = "", statement = ""]) => {
    const [, keyword, pattern] = declared.exec(statement) ?? /^export (type )?(\{.*?\})/s.exec(statement) ?? [];
    const isType = /^(interface|type)/.test(keyword ?? "");
    return { names: pattern?.match(/[\w$]+/g) ?? [], isType, comment, text: statement.trimEnd() };
  });
}

/** Every name that the code may refer to, and each `name.member`. It errs on the side of too many. */
export function namesUsedIn(text: string): Set<string> {
  const code = text
    .replace(/^ *(?:\*(?:[ /]|$)|\/\/|\/\*\*).*/gm, "")
    .replace(/^[^`'/\n]*$/gm, (line) => line.replace(/"(?:\\.|[^"\\])*"/g, ""));
  const names = new Set<string>();
  for (const [whole, name] of code.matchAll(/(?<![\w$]|[^.]\.)([A-Za-z_$][\w$]*)(?:\.[\w$]+)?/g)) {
    names.add(name as string).add(whole);
  }
  return names;
}
