import { buildSchema } from "../../codegen/generate.js";
import { Diagnostics } from "../../codegen/model/index.js";
import { memoryHost } from "../../codegen/sources/memory-host.js";
import { compareRevisions } from "../../compat/matrix.js";
import { worstOf } from "../../compat/report.js";

/** The model of schema files, by path. `everwire.config.json` holds their settings. */
export function schemaOf({ "everwire.config.json": config = {}, ...files }) {
  const entries = Object.entries(files).map(([path, text]) => ({
    path,
    location: path,
    text: typeof text === "string" ? text : JSON.stringify(text, null, 2),
  }));
  return buildSchema({ entries, host: memoryHost(entries) }, config, new Diagnostics());
}

/** Checks sets of files, oldest first. They are labelled r1, r2 and so on, and the last is today's. */
export function compare(history, policy = {}) {
  const sources = history.map((files, index) => ({
    ...(index < history.length - 1
      ? { label: `r${index + 1}`, kind: "against" }
      : { label: "current", kind: "current" }),
    live: true,
    schema: schemaOf(files),
  }));
  return compareRevisions(sources, policy);
}

export const cellsOf = (report, wanted) =>
  report.cells.filter((cell) => Object.entries(wanted).every(([key, value]) => cell[key] === value));

export const findingsOf = (report, wanted = {}) => cellsOf(report, wanted).flatMap(({ findings }) => findings);

/** The worst verdict of the cells that match, if any do. */
export function verdictOf(report, wanted) {
  const cells = cellsOf(report, wanted);
  return cells.length > 0 ? worstOf(cells) : undefined;
}

export const protoText = (body, syntax = "proto3") => `syntax = "${syntax}";\npackage t;\n${body}\n`;

/** These give the files of a schema whose root is `M`. */
export const proto = (fields, rest = "", syntax = "proto3") => ({
  "t.proto": protoText(`${rest}\nmessage M { ${fields} }`, syntax),
});

export const keyMap = (fields, { messages, layout, ...rest } = {}) => ({
  "t.keymap.json": { package: "t", messages: { ...messages, M: { layout, fields } }, ...rest },
});

export const jsonSchema = (properties, rest = {}) => ({
  "t.schema.json": { title: "M", type: "object", properties, ...rest },
});

export const configured = (files, config) => ({ ...files, "everwire.config.json": config });

/** An object schema that requires all of `properties`. */
export const object = (properties, rest = {}) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  ...rest,
});

export const schemaFile = (schema) => ({ "t.schema.json": { title: "M", ...schema } });

/** Each finding once, as `direction field rule verdict`. */
export const problemsIn = (report, wanted = {}) => [
  ...new Set(
    cellsOf(report, wanted).flatMap(({ direction, findings }) =>
      findings.map(({ field, type, rule, verdict }) => `${direction} ${field ?? type} ${rule} ${verdict}`),
    ),
  ),
];

export const notesIn = ({ notes }) => notes.map(({ field, type, rule }) => `${field ?? type} ${rule}`);

/** `if` a tag has a value, `then` some rules. */
export const onTag = (name, value, then) => ({ if: { properties: { [name]: { const: value } } }, then });
