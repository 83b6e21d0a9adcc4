import { type Field, reference } from "../../codegen/model/index.js";
import type { Witness } from "../report.js";
import { toStored } from "../values/stored.js";
import { hexOf, showField, showValue } from "./show.js";
import type { Outcome } from "./trial.js";

/** How much of a value or a payload the summary shows. The rest of the witness has all of it. */
const summaryReach = 160;

/** The witness for a failed outcome. `field` is the writer's field at fault, if that is known. */
export function witnessOf({ trial, value, bytes, error, differences }: Outcome, field?: Field): Witness {
  const { writer, reader, format } = trial.exchange;
  const root = reference(trial.writer);
  const changes = differences.map((difference) => ({
    path: difference.path,
    wrote: showValue(writer, difference.writer, difference.wrote),
    read: showValue(reader, difference.reader, difference.read),
  }));
  const assign = (path: string, shown: string): string => (path ? `${path} = ${shown}` : shown);
  const wrote = error
    ? ((field && showField(writer, root, value, field)) ?? showValue(writer, root, value))
    : changes.map(({ path, wrote }) => assign(path, wrote)).join(", ");
  const read = changes.map(({ path, read }) => (changes.length > 1 ? assign(path, read) : read)).join(", ");
  const hex = hexOf(bytes);
  const text = format === "json" ? Buffer.from(bytes).toString() : undefined;
  const payload = text === undefined ? `bytes ${hex || "(none)"}` : `JSON ${text}`;
  const result = error ? `fails with ${error.message}` : `reads ${clipped(read)}`;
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
