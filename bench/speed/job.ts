import type { Format } from "../../src/index.js";

export const operations = ["encode", "decode"] as const;
export type Operation = (typeof operations)[number];

/** One type for one contender. It is plain JSON, so that it reaches a process and a page alike. */
export interface Task {
  /** The full name of the root message. */
  type: string;
  jsonSchema: object;
  /** In base64. They are Everwire's payloads or, for a peer that cannot read those, plain data in MessagePack. */
  inputs: string[];
  arePlain: boolean;
}

/** What a contender is told. */
export interface Job {
  format: Format;
  contender: string;
  task: Task;
  /** The types that run first, as they would in a service. */
  others: Task[];
  /** The contender's generated modules, if it has any: for `task`, and for `others`. */
  modules: (string | undefined)[];
}

export interface Round {
  operation: Operation;
  milliseconds: number;
}

/** A contender, in a process or a page of its own. */
export interface Runner {
  /** The inputs after a trip through the contender, in the form that they came in. */
  echo(): Promise<string[]>;
  /** Calls per second. */
  measure(round: Round): Promise<number>;
  stop(): Promise<void>;
}

/** Where contenders run. */
export interface Host {
  title: string;
  /** The milliseconds of each operation that its engine needs to compile the code. */
  warmUp: number;
  start(job: Job): Promise<Runner>;
  close(): Promise<void>;
}
