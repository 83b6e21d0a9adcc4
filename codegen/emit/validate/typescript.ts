import { capitalize, type Json } from "../../model/index.js";
import { builtIn, Code, quote } from "../code/index.js";
import type { Constants } from "./constants.js";
import { runtime } from "./symbols.js";

/** Keywords that go by another name in draft 7. */
const renamed = new Map([
  ["false schema", "false"],
  ["dependencies", "dependentRequired"],
  ["additionalItems", "maxItems"],
]);

/** Text that the rewriting must not look into: string literals, and the symbols of the code builder. */
class Hidden {
  readonly #texts: string[] = [];

  hide(text: string): string {
    return `«${this.#texts.push(text) - 1}»`;
  }

  hideAll(source: string): string {
    return source.replace(/\0[^\0]*\0|"(?:\\.|[^"\\])*"/g, (text) =>
      this.hide(text[0] === '"' ? quote(JSON.parse(text)) : text),
    );
  }

  show(source: string): string {
    return source.replace(/«(\d+)»/g, (_, index: string) => this.#texts[Number(index)] as string);
  }
}

/**
 * The body of one of Ajv's functions as strict TypeScript, which adds to `faults` and needs nothing from Ajv.
 * `scope` has the values of the names that it takes from outside.
 */
export function toTypeScript(source: string, scope: Map<string, unknown>, constants: Constants): Code {
  const hidden = new Hidden();
  const [, body] = /\nlet errors = 0;\n(.*)validate\d+\.errors = vErrors;\n/s.exec(hidden.hideAll(source)) ?? [];
  const statements = withLimits(withoutUnusedVariables(withFaults(body ?? "vErrors", hidden)), hidden);
  if (/vErrors|instancePath/.test(statements)) throw new Error("This version of Ajv writes code of an unknown form.");
  return new Code(hidden.show(spaced(withOuterNames(withoutNarrowing(statements, hidden), scope, constants, hidden))));
}

function withFaults(body: string, hidden: Hidden): string {
  const report = /const err\d+ = (\{[^;]*\});\nif\(vErrors === null\)\{\n[^;]*;\n\}\nelse \{\n[^;]*;\n\}\nerrors\+\+;/g;
  const reset = /errors = (_errs\d+);\nif\(vErrors !== null\)\{\n[^;]*;\n\}\nelse \{\nvErrors = null;\n\}\n\}/g;
  return body
    .replace(report, (_, error: string) => `faults.push(${faultOf(error.replace(/\n\s*/g, ""), hidden)});`)
    .replace(reset, "faults.length = $1;")
    .replace(/(?<![.\w])errors\b/g, "faults.length");
}

function faultOf(error: string, hidden: Hidden): string {
  const form = /^\{instancePath(?::instancePath\+(.*))?,schemaPath:(«\d+»),keyword:(«\d+»),params:\{(.*?)\}(,.*)?\}$/;
  const [, at = '""', rule = "", keyword = '""', details = ""] = form.exec(error) ?? [];
  // Under `not` and `if`, Ajv only counts.
  if (rule === "") return '{ at: "", keyword: "not" }';
  const name = JSON.parse(hidden.show(keyword)) as string;
  const members = [
    `at:${at}`,
    /\/(anyOf|oneOf|propertyNames)\b/.test(hidden.show(rule)) && `rule:${rule}`,
    !details.startsWith("keyword:") && `keyword:${hidden.hide(quote(renamed.get(name) ?? name))}`,
    details,
  ];
  return `{ ${members.filter(Boolean).join(",")} }`;
}

/** A loop ends once it has found enough, and a long key is shortened before it goes into a pointer. */
function withLimits(body: string, hidden: Hidden): string {
  const [hasEnough, stepOf] = (["hasEnough", "stepOf"] as const).map((name) => hidden.hide(runtime(name).text));
  let loops = 0;
  return body
    .replace(/(\w+)\.replace\(\/~\/g, «\d+»\)\.replace\(\/\\\/\/g, «\d+»\)/g, `${stepOf}($1)`)
    .replace(/^for\(.*\{$/gm, (head) => {
      const start = `start${loops++}`;
      return `const ${start} = faults.length;\n${head}\nif(${hasEnough}(faults,${start})) break;`;
    });
}

function withoutUnusedVariables(body: string): string {
  const assignment = /^(?:const |let |var )?((?:_errs|_?valid|len|data)\d+) = .*;\n/gm;
  const reads = body.replace(assignment, (line) => line.slice(line.indexOf("=")));
  const read = new Set(reads.match(/(?<![.\w])(_errs|_?valid|len|data)\d+/g));
  const kept = body.replace(assignment, (line, name: string) => (read.has(name) ? line : ""));
  const tidied = kept.replace(/^(if|for)\(.*\)\{\n\}\n(?!else)/gm, "");
  return tidied === body ? body : withoutUnusedVariables(tidied);
}

/** TypeScript would narrow the value at each of Ajv's tests of its type, and refuse a later test for another. */
function withoutNarrowing(body: string, hidden: Hidden): string {
  const test = (type: string, data: string): string =>
    `${hidden.hide(runtime(`is${capitalize(type)}` as "isArray" | "isBoolean" | "isObject" | "isString").text)}(${data})`;
  return body
    .replace(/([\w.$«»[\]]+) && typeof \1 == «\d+» && !Array\.isArray\(\1\)/g, (_, data: string) =>
      test("object", data),
    )
    .replace(/Array\.isArray\(([^()]+)\)/g, (_, data: string) => test("array", data))
    .replace(/typeof (\S+) ([=!])==? («\d+»)/g, (_, data: string, sign: string, type: string) => {
      return (sign === "!" ? "!" : "") + test(JSON.parse(hidden.show(type)), data);
    });
}

function withOuterNames(body: string, scope: Map<string, unknown>, constants: Constants, hidden: Hidden): string {
  return body
    .replace(/(?<![.\w])Object(?=\.)/g, (name) => hidden.hide(builtIn(name).text))
    .replace(/(?<![.\w])func\d+\.call\(/g, () => `${hidden.hide(runtime("hasProperty").text)}(`)
    .replace(/(?<![.\w])func\d+(?=\()/g, () => hidden.hide(runtime("lengthOf").text))
    .replace(/(?<![.\w])pattern\d+/g, (name) => hidden.hide(constants.pattern(scope.get(name) as RegExp).text))
    .replace(/(?<![.\w])(schema\d+)((?:\.[\w$]+|\[(?:\d+|«\d+»)\])*)/g, (_, name: string, path: string) => {
      let value = scope.get(name) as Record<string, unknown>;
      for (const [, property, key = ""] of path.matchAll(/\.([\w$]+)|\[(.*?)\]/g)) {
        value = value[property ?? JSON.parse(hidden.show(key))] as Record<string, unknown>;
      }
      // Of an object, Ajv only asks which names it has.
      const needed = Array.isArray(value) ? value : Object.fromEntries(Object.keys(value).map((key) => [key, 1]));
      return hidden.hide(constants.value(needed as Json).text);
    });
}

function spaced(body: string): string {
  return body
    .replace(/^(else )?(if|for)\(/gm, "$1$2 (")
    .replace(/\)\{$/gm, ") {")
    .replace(/\}\nelse /g, "} else ")
    .replace(/([,:])(?=\S)/g, "$1 ")
    .replace(/^let (passing\d+) = /gm, "let $1: unknown = ");
}
