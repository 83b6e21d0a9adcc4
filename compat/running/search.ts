import { reference } from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import { Revision } from "../matching/revision.js";
import { Analyser, type Reached } from "../rules/analyser.js";
import { confirm, confirmLastResorts } from "./confirm.js";
import type { DraftFinding } from "./findings.js";
import { withoutFields } from "./isolate.js";
import { Prober } from "./probe.js";
import { Trial } from "./trial.js";

/**
 * Looks for the faults of a root in rounds: those that the rules can name, then values that another branch of a union
 * takes, then random values. A fault would show again in each later round, so the first that finds one is the last.
 */
export class FaultSearch {
  readonly #prober = new Prober();
  /** By the fields that are left out. */
  readonly #cleared = new WeakMap<Revision, Map<string, Revision>>();

  /** Random values are tried only if `isThorough`. */
  find(trial: Trial, reached: Reached[], isThorough: boolean): DraftFinding[] {
    const named = confirm(trial, reached);
    return named.length > 0 ? named : this.#laterRounds(trial, reached, isThorough);
  }

  /**
   * Goes on behind each fault, with its field left out, for when a fault need not fail the check. It is `blocked` if a
   * union went untried all the same, as a fault is in the way that has no field, or has the union in its field.
   */
  findAll(trial: Trial, reached: Reached[]): { found: DraftFinding[]; blocked: boolean } {
    const named = confirm(trial, reached);
    const found = named.length > 0 ? [...named] : this.#laterRounds(trial, reached, true);
    let tried = 0;
    for (let removed = new Set<string>(), faults = found; faults.length > 0; ) {
      const wider = new Set([...removed, ...faults.flatMap(fieldsAtFault)]);
      if (wider.size === removed.size) break;
      removed = wider;
      const rest = this.#without(trial, removed);
      const places = new Analyser(rest.exchange).reach(reference(rest.writer), reference(rest.reader));
      if (confirm(rest, places).length > 0) break;
      tried ||= countLastResorts(places);
      faults = this.#laterRounds(rest, places, true);
      // One whose field could not be left out comes up again.
      faults = faults.filter((fault) => fieldsAtFault(fault).some((field) => !removed.has(field)));
      found.push(...faults.map((fault) => ({ ...fault, isolated: true })));
    }
    return { found, blocked: named.length > 0 && tried < countLastResorts(reached) };
  }

  #laterRounds(trial: Trial, reached: Reached[], isThorough: boolean): DraftFinding[] {
    const strays = confirmLastResorts(trial, reached);
    return strays.length > 0 || !isThorough ? strays : this.#prober.probe(trial, reached);
  }

  #without({ codecs, exchange, writer, reader }: Trial, removed: Set<string>): Trial {
    const key = JSON.stringify([...removed].sort());
    const clear = (revision: Revision): Revision =>
      remember(
        remember(this.#cleared, revision, () => new Map()),
        key,
        () => {
          const { label, schema, isFirstFormat } = revision;
          const declarations = schema.declarations.map((declaration) =>
            withoutFields(declaration, ({ name }) => removed.has(`${declaration.id} ${name}`)),
          );
          return new Revision(label, { ...schema, declarations }, { isFirstFormat });
        },
      );
    return new Trial(codecs, exchange.with(clear(exchange.writer), clear(exchange.reader)), writer, reader);
  }
}

/** Each under both of its names and in both of its messages, so that no half of it is left to fail. */
function fieldsAtFault({ fields, accomplices = [] }: DraftFinding): string[] {
  return [...fields.slice(0, 1), ...accomplices].flatMap(({ writer, reader, writerField, readerField }) =>
    [writerField, readerField].flatMap((field) =>
      field ? [writer, reader].map(({ id }) => `${id} ${field.name}`) : [],
    ),
  );
}

function countLastResorts(reached: Reached[]): number {
  const suspicions = new Set(reached.flatMap(({ analysis }) => analysis.suspicions));
  return [...suspicions].filter(({ isLastResort }) => isLastResort).length;
}
