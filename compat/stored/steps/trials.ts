import type { Step } from "../../../src/contracts/steps.js";
import type { Serialized } from "../../../src/index.js";
import { showValue } from "../../running/show.js";
import { type Leaf, leavesOf } from "../reading/leaves.js";
import type { Readers, VersionReader } from "../reading/readers.js";
import { type LoadedSteps, StepFailure } from "./loaded-steps.js";
import { type Conversion, lossesOf } from "./loss.js";
import { changedLeaves } from "./meaning.js";

/** A value to try a step on, as the payload of the version that the step starts from. */
export interface Specimen {
  bytes: Uint8Array;
  context: unknown;
}

/** What a step did wrong with one value. */
export interface Misstep {
  kind: "throws" | "wrong-type" | "round-trip" | "drops" | "blurs" | "unsteady";
  /** The steps to the place in the value that went in. Empty if it is about all of it. */
  path: string;
  message: string;
  /** What came out. */
  outcome: string;
  /** It was a deliberate refusal, or a value beyond the other version's range. */
  isLimit?: boolean;
}

/** The errors that the engine throws for a mistake, unlike those that a step throws to refuse a value. */
const mistakes = [TypeError, ReferenceError, SyntaxError];

/** One step, and the one that leads back from its result, if any. */
export class StepTrial {
  readonly name: string;
  readonly from: VersionReader;
  readonly #readers: Readers;
  readonly #steps: LoadedSteps;
  readonly #forth: Step | undefined;
  readonly #back: Step | undefined;

  /** Without `forth`, it is the step `replace`. */
  constructor(readers: Readers, steps: LoadedSteps, from: VersionReader, forth?: Step, back?: Step) {
    this.name = forth?.name ?? "the step replace";
    this.from = from;
    this.#readers = readers;
    this.#steps = steps;
    this.#forth = forth;
    this.#back = back;
  }

  run({ bytes, context }: Specimen): { missteps: Misstep[]; results: Serialized[] } {
    const { from } = this;
    const conversion = this.#conversion(context);
    const value = from.decode(bytes);
    let results: Serialized[] = [];
    try {
      results = conversion.convert(bytes);
      const readers = results.map(({ manifest }) => this.#readers.of(manifest) as VersionReader);
      const values = results.map((result, index) => readers[index]?.decode(result.bytes));
      const losses = results.length === 0 ? [] : lossesOf(conversion, value, results, values);
      const outcome = readers.map(({ shapes, type }, index) => showValue(shapes, type, values[index])).join(" and ");
      const missteps = losses.map(({ leaf: { path }, how }): Misstep => {
        if (how === "unknowable")
          return { kind: "unsteady", path: "", message: `${this.name} gives one value different results`, outcome };
        const verb = how === "dropped" ? "drops" : "loses part of";
        return {
          kind: how === "dropped" ? "drops" : "blurs",
          path,
          message: `${this.name} ${verb} ${this.#nameOf(path)}`,
          outcome,
        };
      });
      const leaves = leavesOf(from.shapes, from.type, value);
      return {
        missteps: [...missteps, ...this.#roundTrip(conversion, leaves, results)],
        results,
      };
    } catch (error) {
      return { missteps: [misstepOf(error)], results };
    }
  }

  #conversion(context: unknown): Conversion {
    const [steps, from, forth, back] = [this.#steps, this.from, this.#forth, this.#back];
    const contract = from.contract.name;
    const convert = (bytes: Uint8Array): Serialized[] => {
      const value = steps.decode(from, bytes);
      return forth
        ? [steps.run(forth, value, context)[1]]
        : steps.replace({ contract, value }, context).map(([, written]) => written);
    };
    const revert = ([result]: Serialized[]): Uint8Array => {
      const { manifest, bytes } = result as Serialized;
      return steps.run(back as Step, steps.decode(this.#readers.of(manifest) as VersionReader, bytes), context)[1]
        .bytes;
    };
    return { readers: this.#readers, from, convert, revert: back && revert, words: steps.wordsOf(contract) };
  }

  #roundTrip({ revert }: Conversion, leaves: Leaf[], results: Serialized[]): Misstep[] {
    const { shapes, type } = this.from;
    try {
      const after = revert && leavesOf(shapes, type, this.from.decode(revert(results)));
      return (after ? changedLeaves(leaves, after) : []).map(([before, now]) => {
        const { path, exact } = (before ?? now) as Leaf;
        const show = (leaf: Leaf | undefined): string => (leaf ? showValue(shapes, leaf.shape, leaf.value) : "nothing");
        const message = `a round trip through ${this.name} and ${this.#back?.name} changes ${this.#nameOf(path)}`;
        return {
          kind: "round-trip",
          path,
          message,
          outcome: `${exact.replace(/^\./, "")} = ${show(now)} in place of ${show(before)}`,
        };
      });
    } catch (error) {
      // The older version held this value, so the downgrade has no reason to refuse it.
      const misstep = misstepOf(error);
      return [{ ...misstep, message: `on the result of ${this.name}, ${misstep.message}`, isLimit: false }];
    }
  }

  #nameOf(path: string): string {
    return this.from.declaration.name + path;
  }
}

function misstepOf(error: unknown): Misstep {
  if (!(error instanceof StepFailure)) throw error;
  const { threw, cause, reason, path } = error;
  const isLimit = threw
    ? !mistakes.some((kind) => cause instanceof kind)
    : (cause as { code?: string }).code === "out_of_range";
  const message = threw ? reason : `${reason}, at ${path}`;
  return {
    kind: threw ? "throws" : "wrong-type",
    path: "",
    message,
    outcome: `the error "${error.detail()}"`,
    isLimit,
  };
}
