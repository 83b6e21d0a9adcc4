import type { Format } from "../../src/index.js";
import { median, quantile } from "../support/table.js";
import type { Result } from "./race.js";
import type { Operation } from "./worker.js";

export const isOurs = (contender: string): boolean => contender === "everwire" || contender === "portable";

export interface Race {
  format: Format;
  workload: string;
  /** The mean size of Everwire's payloads. */
  bytes: number;
  results: Result[];
}

export interface Standing {
  /** The peer with the best median. */
  peer: string;
  /** Over the rounds, of our rate divided by that peer's in the same round. */
  median: number;
  quartiles: [number, number];
}

export function standing({ results }: Race, operation: Operation, ours = "everwire"): Standing | undefined {
  const [fastest] = results
    .filter(({ contender }) => !isOurs(contender))
    .sort((a, b) => median(b[operation]) - median(a[operation]));
  const own = results.find(({ contender }) => contender === ours);
  if (!fastest || !own) return undefined;
  const ratios = own[operation].map((rate, round) => rate / (fastest[operation][round] as number));
  return {
    peer: fastest.contender,
    median: median(ratios),
    quartiles: [quantile(ratios, 0.25), quantile(ratios, 0.75)],
  };
}

export const summaryHeader = ["Format", "Workload", "Encode", "against", "Decode", "against", "Without Buffer"];

export function summaryRow(race: Race): string[] {
  const operations = ["encode", "decode"] as const;
  const cells = operations.flatMap((operation) => {
    const found = standing(race, operation);
    const spread = found?.quartiles.map((ratio) => ratio.toFixed(2)).join("–");
    return found ? [`${found.median.toFixed(2)} (${spread})`, found.peer] : ["", ""];
  });
  const portable = operations.map((operation) => standing(race, operation, "portable")?.median.toFixed(2) ?? "");
  return [race.format, race.workload, ...cells, portable.join(" / ")];
}

export function rateRows({ results }: Race): string[][] {
  const rate = (rates: number[]): string => Number(median(rates).toPrecision(3)).toLocaleString("en");
  return results.map(({ contender, encode, decode, faithful }) => [
    contender,
    rate(encode),
    rate(decode),
    faithful ? "yes" : "no",
  ]);
}
