import { createRequire } from "node:module";
import type { Ajv, AnySchema, KeywordCxt, Name } from "ajv";
import { compilePattern } from "../../model/index.js";
import { type Code, code, join, type Part } from "../code/index.js";
import type { Constants } from "./constants.js";
import { runtime } from "./symbols.js";
import { toTypeScript } from "./typescript.js";

// Loaded on first use, so that generating without validators never waits for Ajv.
const load = createRequire(import.meta.url);

/** Fails unless `test(data, ...parameters)` holds. */
export interface Assertion {
  keyword: string;
  test: Code;
  parameters: Part[];
  /** The further properties of its fault. */
  details?: Code;
}

/** Draft 7, which needs no tracking of what was evaluated, with four keywords of our own. */
export interface AjvSchema {
  assert?: Assertion[];
  /** The check to call. */
  follow?: Code;
  otherProperties?: Others;
  otherItems?: Others;
  [keyword: string]: unknown;
}

/** Applies `schema` to each member that `coverage` leaves out. */
export interface Others {
  coverage: Code;
  schema: AjvSchema | boolean;
}

/** Has Ajv write the statements that check `data` and add to `faults`. */
export class Compiler {
  readonly #ajv: Ajv;

  constructor() {
    const library = load("ajv") as typeof import("ajv");
    const regExp = Object.assign((pattern: string) => compilePattern(pattern), { code: "new RegExp" });
    this.#ajv = new library.Ajv({
      allErrors: true,
      messages: false,
      strict: false,
      strictNumbers: false,
      meta: false,
      validateSchema: false,
      loopEnum: Infinity,
      loopRequired: Infinity,
      // Only the source is wanted, and it holds symbols that are not yet JavaScript.
      code: { source: true, lines: true, regExp, process: () => "return () => true" },
    });
    addKeywords(this.#ajv, library);
  }

  compile(schema: AjvSchema, constants: Constants): Code {
    const { source } = this.#ajv.compile(schema as AnySchema);
    this.#ajv.removeSchema(schema as AnySchema);
    const names = Object.values(source?.scopeValues ?? {}).flatMap((set) => [...(set ?? [])]);
    return toTypeScript(
      source?.validateCode ?? "",
      new Map(names.map((name) => [name.str, name.value?.ref])),
      constants,
    );
  }
}

function addKeywords(ajv: Ajv, { _ }: typeof import("ajv")): void {
  // Ajv drops the variables that it sees no use of, so the one around which our code stands must stay its own.
  const around = (before: Code, name?: Name, after: Code = code``): ReturnType<typeof _> =>
    name ? _([before.text, after.text] as never, name) : _([before.text] as never);
  const error = { message: "", params: ({ params }: Pick<KeywordCxt, "params">) => params.fault as Name };

  ajv.addKeyword({
    keyword: "assert",
    error,
    code(context) {
      for (const { keyword, test, parameters, details } of context.schema as Assertion[]) {
        context.setParams({ fault: around(code`{${join([code`keyword:${keyword}`, details], ",")}}`) });
        const rest = join(parameters, ", ");
        context.gen.if(around(code`!${test}(`, context.data, rest.text ? code`, ${rest})` : code`)`), () =>
          context.error(),
        );
      }
    },
  });
  ajv.addKeyword({
    keyword: "follow",
    error,
    code(context) {
      const call = around(code`${runtime("follow")}(${context.schema as Code}, `, context.data, code`)`);
      const causes = context.gen.const("causes", call);
      context.setParams({ fault: _`{keyword:"$ref",causes:${causes}}` });
      context.fail(_`${causes}.length > 0`);
    },
  });
  for (const [keyword, type] of [
    ["otherProperties", "object"],
    ["otherItems", "array"],
  ] as const) {
    ajv.addKeyword({
      keyword,
      type,
      code(context) {
        const { gen, data, schema } = context;
        const keys = around(code`${runtime("unevaluated")}(`, data, code`, ${(schema as Others).coverage})`);
        const { Type } = load("ajv/dist/compile/util.js") as typeof import("ajv/dist/compile/util.js");
        gen.forOf("key", keys, (dataProp) => {
          const dataPropType = type === "array" ? Type.Num : Type.Str;
          context.subschema({ keyword, schemaProp: "schema", dataProp, dataPropType }, gen.name("valid"));
        });
      },
    });
  }
}
