import { reference } from "../../codegen/model/index.js";
import type { Exchange } from "../matching/exchange.js";
import { remedies } from "../remedies.js";
import type { Finding } from "../report.js";
import type { Misdelivery } from "../rules/carrier-rules.js";
import { examples } from "../values/examples.js";
import type { Codecs } from "./codecs.js";
import { findingOf } from "./findings.js";
import { hasFailed, type Outcome, Trial } from "./trial.js";

const payloadsTried = 8;

/** The witness is the least payload that shows it. A call without a body has one without bytes. */
export function confirmMisdelivery(
  { rule, message, subject, type, fate }: Misdelivery,
  codecs: Codecs,
  exchange: Exchange,
): Finding {
  if (!exchange.writer.lookUp(type) && "error" in fate) {
    const summary = `${exchange.writer.label} sends no body; ${exchange.reader.label} fails: ${fate.error}`;
    const witness = { summary, type: subject.type, value: null, bytes: "", error: fate.error };
    return { rule, verdict: "rejects", ...subject, message, remedy: remedies[rule], witness };
  }
  const trial = new Trial(codecs, exchange, type, "type" in fate ? fate.type : type);
  const outcomeOf = (value: unknown): Outcome | undefined => {
    const bytes = trial.write(value);
    if (!bytes) return undefined;
    if ("type" in fate) return trial.read(value, bytes, fate.format);
    if ("error" in fate)
      return { trial, value, bytes, error: { code: "unknown_data", path: "", message: fate.error }, differences: [] };
    const text = { kind: "any" } as const;
    return { trial, value, bytes, differences: [{ path: "", writer: text, reader: text, ...fate }] };
  };
  const outcome = examples(exchange.writer, reference(type), 1).slice(0, payloadsTried).map(outcomeOf).find(hasFailed);
  return findingOf({ rule, message, fields: [], outcome }, subject);
}
