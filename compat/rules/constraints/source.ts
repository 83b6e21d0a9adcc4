import type { Json, Rule } from "../../../codegen/model/index.js";
import type { Judge, Step } from "./refusals.js";

export type JsonObject = Record<string, Json>;

/** An aim with a path of this length leads no further in. */
export const deepest = 8;
export const mostMembers = 2000;

/** The reader's rules for the same place, which say where to look. */
export interface Aim {
  judge: Judge;
  rules: Rule[];
  /** The writer's, before any of their branches was chosen. */
  written: Rule[];
  path: Step[];
  /** The writer's rules are those of the message that is being compared. */
  isOwn: boolean;
  /** It leads from the reader back to the writer, and into every message on the way. */
  isReversed?: true;
  /** Told of each place whose rules differ, and whether the writer's were found to have any value. */
  visit(path: Step[], patterns: string[], hasValues: boolean): void;
}

/** Where arrays and objects get their members from. */
export interface Source {
  judge: Judge;
  of(rules: Rule[], aim?: Aim): Iterable<Json>;
  /** The plainest value, if one is found. */
  example(rules: Rule[]): Json | undefined;
  /** `rules` with all that they include. With a value, also what its properties bring into force. */
  flatten(rules: Rule[], value?: JsonObject): Rule[];
  /** `parts`, and what they ask under any condition. Their choices are made already. */
  conditionsOf(parts: Rule[]): Rule[];
  /** The values of a member, if the reader's rules for it differ. */
  varied(parts: Rule[], aim: Aim | undefined, step: Step, rulesOf: (rule: Rule) => Rule[]): Iterable<Json>;
}
