import type { Format } from "../../src/index.js";
import { median, quantile } from "../support/table.js";
import { type Operation, operations } from "./job.js";
import { isOurs, type Result } from "./race.js";

export interface Race {
  format: Format;
  workload: string;
  /** The mean size of Everwire's payloads. */
  bytes: number;
  results: Result[];
}

export interface Standing {
  /** The peer that we lead by the least. */
  peer: string;
  /** Over the rounds, of our rate divided by that peer's in the same round. */
  median: number;
  quartiles: [number, number];
}

export function standing({ results }: Race, operation: Operation, ours = "everwire"): Standing | undefined {
  const own = results.find(({ contender }) => contender === ours);
  if (!own?.[operation].length) return undefined;
  const standings = results
    .filter(({ contender }) => !isOurs(contender))
    .map((peer): Standing => {
      const ratios = peer[operation].map((rate, round) => (own[operation][round] as number) / rate);
      return {
        peer: peer.contender,
        median: median(ratios),
        quartiles: [quantile(ratios, 0.25), quantile(ratios, 0.75)],
      };
    });
  return standings.sort((a, b) => a.median - b.median)[0];
}

export const summaryHeader = ["Format", "Workload", "Encode", "against", "Decode", "against"];

/** A row for each of our contenders. */
export function summaryRows(race: Race): string[][] {
  return race.results
    .filter(({ contender }) => isOurs(contender))
    .map(({ contender }) => {
      const cells = operations.flatMap((operation) => {
        const found = standing(race, operation, contender);
        const spread = found?.quartiles.map((ratio) => ratio.toFixed(2)).join("–");
        return found ? [`${found.median.toFixed(2)} (${spread})`, found.peer] : ["", ""];
      });
      return [race.format, contender.replace("everwire", race.workload), ...cells];
    });
}

export function rateRows({ results }: Race): string[][] {
  const rate = (rates: number[]): string =>
    rates.length > 0 ? Number(median(rates).toPrecision(3)).toLocaleString("en") : "";
  return results.map(({ contender, encode, decode, faithful }) => [
    contender,
    rate(encode),
    rate(decode),
    faithful ? "yes" : "no",
  ]);
}
