import { z } from "zod";
import { listOf, text } from "./lists.js";

/** What `infer`, `audit` and `migrate` go by. */
export const stored = {
  rows: listOf(text).describe("The files that `infer`, `audit` and `migrate` read. The default is standard input."),
  steps: text.describe("The module whose default export is the result of `createContracts`."),
  keep: z.boolean().describe("Has `audit` save a record of each shape beside the revisions."),
  merge: z.boolean().describe("Has `audit` join JSON reports, in place of reading rows."),
  showValues: z.boolean().describe("Lets `audit` and `migrate` print stored values."),
  rejects: text.describe("The file that takes the records that `migrate` or `convert --stream` refuses."),
  allowLoss: z.boolean().describe("Lets `migrate` write rows that lose data."),
  threads: z.int().min(1).max(64).describe("How many threads read a large store."),
};
