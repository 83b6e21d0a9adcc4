import { readdirSync } from "node:fs";
import { build, thrown } from "./build.js";
import { readShared, sharedPath } from "./shared.js";

/** Generates `schema` as `thing.json`, whose root is `Thing` unless it has a title. `config.files` stand beside it. */
export function buildThing(schema, { files, ...config } = {}) {
  const built = build({ "thing.json": schema, ...files }, { input: ["thing.json"], emit: ["validate"], ...config });
  const root = built.schema.declarations.find(({ module, document }) => module === "thing" && document)?.name;
  const validator = (name = root) => built.load("thing.validate")[`validate${name}`];
  const codec = (name = root, format = "json") => built.load(`thing.${format}`)[`${name}Codec`];
  return {
    ...built,
    validator,
    codec,
    names: built.schema.declarations.map(({ name }) => name),
    declaration: (name) => built.schema.declarations.find((declaration) => declaration.name === name),
    isValid: (value, name) => validator(name)(value).ok,
    /** The instance after it was read and written again. */
    roundTrip(instance, name) {
      const { decode, encode } = codec(name);
      return JSON.parse(Buffer.from(encode(decode(Buffer.from(JSON.stringify(instance))))).toString());
    },
    /** A type's declaration on one line, without comments and without `$unknown` and `undefined`. */
    typeText(name = root) {
      const text = built.text("thing").replace(/\/\*\*.*?\*\//gs, "");
      const escaped = name.replaceAll("$", "\\$");
      const [, members, alias] = new RegExp(`interface ${escaped} (\\{.*?\\n\\})|type ${escaped} =(.*?);\\n`, "s").exec(
        text,
      );
      return (members ?? alias)
        .replace(/ ?\$unknown\?: [^;}]*;?| \| undefined/g, "")
        .replace(/\s+/g, " ")
        .trim();
    },
  };
}

/** The errors of a schema that cannot be generated, one a line. */
export function refusalOf(schema, config) {
  const error = thrown(() => buildThing(schema, config));
  if (error.name !== "SchemaError") throw error;
  return error.message;
}

export const object = (properties, required = Object.keys(properties)) => ({ type: "object", properties, required });
export const definition = (name) => ({ $ref: `#/$defs/${name}` });

const dialects = {
  draft7: "http://json-schema.org/draft-07/schema#",
  "draft2020-12": "https://json-schema.org/draft/2020-12/schema",
};

function filesBelow(folder) {
  return readdirSync(sharedPath(folder), { recursive: true }).filter((path) => path.endsWith(".json"));
}

/** The groups of the official suite whose paths pass `wanted`, each with a function that generates its schema. */
export function officialGroups(wanted) {
  const remotes = "suites/json-schema/remotes";
  const files = Object.fromEntries(
    filesBelow(remotes).map((path) => [`remotes/${path}`, readShared(`${remotes}/${path}`)]),
  );
  const refMap = { "http://localhost:1234/": "remotes" };
  return filesBelow("suites/json-schema/tests")
    .filter(wanted)
    .flatMap((path) =>
      JSON.parse(readShared(`suites/json-schema/tests/${path}`)).map(({ description, schema, tests }) => {
        const $schema = dialects[path.split("/")[0]];
        const declared = typeof schema === "object" ? { $schema, ...schema } : schema;
        const generate = (config) => buildThing(declared, { files, refMap, ...config });
        return { path, description, tests, generate };
      }),
    );
}
