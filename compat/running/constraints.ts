import type { Declaration, Json } from "../../codegen/model/index.js";
import { wireFormats } from "../../codegen/wire/index.js";
import type { Issue } from "../../src/validate/validation.js";
import { groupBy, remember } from "../maps.js";
import type { Exchange, FieldPair } from "../matching/exchange.js";
import type { Origins } from "../matching/origins.js";
import type { Cell, Finding, Note, Subject, Unchecked } from "../report.js";
import type { PlacedNote } from "../rules/carrier-rules.js";
import { Judge } from "../rules/constraints/refusals.js";
import { searchRules, type Tightening } from "../rules/constraints/search.js";
import type { Codecs } from "./codecs.js";
import { findingOf } from "./findings.js";
import { type Located, locate, valueAt } from "./locate.js";
import { Trial } from "./trial.js";
import { generateValidators } from "./validators.js";

/** Two declarations that stand for each other in a cell. */
export interface Counterparts {
  writer: Declaration;
  reader: Declaration;
  cell: Cell;
  exchange: Exchange;
  holders: FieldPair[];
}

export type ConstraintNote = PlacedNote & Pick<Note, "witness">;

/** What a finding on the same field, or a note on a new enum value or case, has said already. */
const typeKeywords = ["type", "required", "enum", "branch", "false"];
const longestValue = 80;

/** Compares what the validators of two revisions take. Each result has a value that both were run on. */
export class ConstraintRunner {
  readonly #codecs: Codecs;
  readonly #assertFormats: boolean | undefined;
  readonly #judges = new WeakMap<Origins, Judge>();

  constructor(codecs: Codecs, assertFormats: boolean | undefined) {
    this.#codecs = codecs;
    this.#assertFormats = assertFormats;
  }

  /** `all` are of one writer and reader. What changes a case of an `if` on a tag is added to their cells. */
  run(all: Counterparts[]): { notes: ConstraintNote[]; unchecked: Unchecked[] } {
    const notes: ConstraintNote[] = [];
    const unchecked: Unchecked[] = [];
    const reported = new Set(all.flatMap(({ cell }) => cell.findings.map(({ type, field }) => field ?? type)));
    const isExact = ({ exchange, writer }: Counterparts): boolean =>
      !exchange.writer.isFirstFormat && !exchange.reader.isFirstFormat && !!writer.origin;
    for (const [exact, some] of groupBy(
      all.filter(({ reader }) => reader.origin),
      isExact,
    )) {
      const { exchange } = some[0];
      const [writing, reading] = [exchange.writer, exchange.reader].map((revision) =>
        this.#judgeOf(exact ? revision.origins : revision.typeOrigins),
      ) as [Judge, Judge];
      const leads = [...groupBy(some, ({ writer, reader }) => `${writer.id} ${reader.id}`).values()].flatMap(
        (group) => {
          const [pair] = group;
          const { tightenings, gaps } = searchRules([writing, pair.writer], [reading, pair.reader]);
          for (const { path, reason } of exchange.direction === "backward" ? gaps : [])
            unchecked.push(uncheckedAt(locate(pair, path).subject, reason));
          return tightenings.map((tightening) => ({
            ...tightening,
            ...locate(pair, tightening.path, tightening),
            group,
          }));
        },
      );
      const isNews = ({ keyword, field, shape, isInCase }: (typeof leads)[number]): boolean => {
        if (!typeKeywords.includes(keyword) || isInCase) return true;
        const isAddition =
          exchange.direction === "forward" &&
          ((keyword === "enum" && shape?.kind === "enum") || (keyword === "branch" && shape?.kind !== "scalar"));
        return !isAddition && !reported.has(field.field ?? field.type);
      };
      const topics = groupBy(
        leads.filter(isNews),
        ({ topic, keyword, isInCase, group }) => `${topic} ${keyword} ${isInCase && group[0].writer.id}`,
      );
      // Of the messages that share a field, the plainest shows it best.
      const chosen = [...topics.values()].map((same) =>
        same.reduce((best, lead) =>
          lead.group[0].reader.fullName.length < best.group[0].reader.fullName.length ? lead : best,
        ),
      );
      if (chosen.length === 0) continue;
      const validateWritten = generateValidators(
        writing.origins,
        chosen.map(({ group }) => group[0].writer),
        this.#assertFormats,
      );
      const validateRead = generateValidators(
        reading.origins,
        chosen.map(({ group }) => group[0].reader),
        this.#assertFormats,
      );
      for (const lead of chosen) {
        const { writer, reader } = lead.group[0];
        const value = lead.values.find(
          (each) => validateWritten(writer, each).length === 0 && validateRead(reader, each).length > 0,
        );
        if (value === undefined) {
          unchecked.push(
            uncheckedAt(
              lead.subject,
              `Its "${lead.keyword}" seems to have changed, and the validators did not confirm it.`,
            ),
          );
          continue;
        }
        const error = describeIssue(validateRead(reader, value), lead);
        if (lead.isInCase) for (const pair of lead.group) this.#addFinding(pair, lead, value, error);
        else notes.push(noteOf(lead.group[0], lead, value, error));
      }
    }
    return { notes, unchecked };
  }

  #judgeOf(origins: Origins): Judge {
    return remember(this.#judges, origins, () => new Judge(origins, this.#assertFormats));
  }

  #addFinding(
    { writer, reader, cell, exchange, holders }: Counterparts,
    { field: subject, keyword, path }: Located & Tightening,
    json: Json,
    error: string,
  ): void {
    const rule =
      keyword === "required" ? "required-changed" : valueAt(json, path) === null ? "null-changed" : "type-changed";
    if (cell.findings.some((finding) => finding.rule === rule && finding.field === subject.field)) return;
    const trial = new Trial(this.#codecs, exchange, writer.id, reader.id);
    const text = Object.values(wireFormats).find(({ isText }) => isText)?.name ?? exchange.format;
    const value = this.#codecs.of(exchange.writer, writer.id, text).decode(Buffer.from(JSON.stringify(json)));
    const bytes = trial.write(value);
    const outcome = bytes && {
      trial,
      value,
      bytes,
      differences: [],
      error: { code: "wrong_type", path: "", message: `its validator says that ${error}` } as const,
    };
    const message = `Under the same tag, the reader's "if" ${keyword === "required" ? "requires it, and the writer's does not" : "gives it another type than the writer's"}.`;
    const [writerField, readerField] = [writer, reader].map((owner) =>
      owner.kind === "message" ? owner.fields.find(({ jsonName }) => jsonName === path[0]) : undefined,
    );
    const fields =
      writer.kind === "message" && reader.kind === "message"
        ? [{ writer, reader, writerField, readerField }, ...holders]
        : holders;
    const finding: Finding = findingOf({ rule, message, fields, outcome, isolated: holders.length > 0 }, subject);
    cell.findings.push(finding);
  }
}

function uncheckedAt({ type, field, position }: Subject, reason: string): Unchecked {
  return { what: `The constraints of ${field ?? type}`, reason, position };
}

function noteOf(
  { writer, exchange: { direction } }: Counterparts,
  lead: Located & Tightening,
  value: Json,
  error: string,
): ConstraintNote {
  const { subject, topic, keyword, path } = lead;
  // Where a property is missing or not allowed, the object that it is in tells more.
  const isOfObject = keyword === "false" || keyword === "propertyNames" || valueAt(value, path) === undefined;
  const text = JSON.stringify(valueAt(value, isOfObject ? path.slice(0, -1) : path) ?? null);
  const shown = text.length > longestValue ? `${text.slice(0, longestValue).replace(/[\ud800-\udbff]$/, "")}…` : text;
  const [valid, refusing] =
    direction === "backward" ? ["was valid", "today's validator"] : ["is valid now", "the older validator"];
  return {
    rule: direction === "backward" ? "constraint-tightened" : "constraint-loosened",
    message: `${shown} ${valid}, and ${refusing} says that ${error}${keyword === "false" || keyword === "branch" ? "" : ` (${keyword})`}.`,
    subject,
    topic: `${topic} ${keyword} ${direction}`,
    direction,
    witness: { type: writer.fullName, value, error },
  };
}

function describeIssue(issues: Issue[], { path, keyword }: Tightening): string {
  const there = issues.filter((each) => String(each.path) === String(path));
  const issue = there.find((each) => each.keyword === keyword) ?? there[0] ?? (issues[0] as Issue);
  const place = issue.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
  return `${place.replace(/^\./, "") || "it"} ${issue.message}`;
}
