import { type Field, reference } from "../../codegen/model/index.js";
import type { Witness } from "../report.js";
import { toStored } from "../values/stored.js";
import { hexOf, showField, showValue } from "./show.js";
import type { Outcome } from "./trial.js";

/** How much of a value or a payload the summary shows. The rest of the witness has all of it. */
const summaryReach = 160;

/** The witness for a failed outcome. `fields` are the writer's fields at fault, where they are known. */
export function witnessOf({ trial, value, bytes, error, differences }: Outcome, fields: Field[]): Witness {
  const { writer, reader, wire } = trial.exchange;
  const root = reference(trial.writer);
  const changes = differences.map((difference) => ({
    path: difference.path,
    wrote: showValue(writer, difference.writer, difference.wrote),
    read: showValue(reader, difference.reader, difference.read),
  }));
  const assign = (path: string, shown: string): string => (path ? `${path} = ${shown}` : shown);
  const set = fields.flatMap((field) => showField(writer, root, value, field) ?? []);
  const named = error || set.length > 1 ? set : changes.map(({ path, wrote }) => assign(path, wrote));
  const wrote = named.join(", ") || showValue(writer, root, value);
  const read = changes.map(({ path, read }) => (named.length > 1 ? assign(path, read) : read)).join(", ");
  const hex = hexOf(bytes);
  const text = wire.isText ? Buffer.from(bytes).toString() : undefined;
  const payload = text === undefined ? `bytes ${hex || "(none)"}` : `${wire.title} ${text}`;
  const result = error ? `fails: ${error.message}` : `reads ${clipped(read)}`;
  return {
    summary: `${writer.label} writes ${clipped(wrote)}, ${clipped(payload)}; ${reader.label} ${result}`,
    type: writer.get(trial.writer).fullName,
    value: toStored(value),
    bytes: hex,
    ...(text !== undefined && { text }),
    ...(error ? { error: error.message } : { differences: changes }),
  };
}

function clipped(text: string): string {
  return text.length > summaryReach ? `${text.slice(0, summaryReach).replace(/[\ud800-\udbff]$/, "")}…` : text;
}
