import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Codecs } from "../../src/index.js";
import { repository, sharedPath } from "../support/folders.js";
import type { ProtoFile } from "../support/generators.js";

export interface Workload {
  name: string;
  file: ProtoFile;
  /** The full name of the root message. */
  type: string;
  values(codecs: Required<Codecs<unknown>>): unknown[];
}

const ownSchema = (path: string): ProtoFile => ({ root: join(repository, "bench/schemas"), path });

function seededRandom(): (limit: number) => number {
  let state = 1;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

const random = seededRandom();
const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));
const phrase = (words: string[], count: number): string => times(count, () => words[random(words.length)]).join(" ");

const foreignWords = "заказ доставлен вовремя 注文 配送 ありがとう 주문 배송 παραγγελία größe café طلب 🙂 ok".split(
  " ",
);
const englishWords =
  "request served cache miss retry timeout user session opened closed queue drained after from".split(" ");

function captured(name: string, path: string, type: string, payload: string): Workload {
  const values: Workload["values"] = ({ protobuf }) => [
    protobuf.decode(readFileSync(sharedPath(`${name}/${payload}`))),
  ];
  return { name, file: { root: sharedPath(name), path }, type, values };
}

export const workloads: Workload[] = [
  {
    name: "order",
    file: { root: sharedPath("order"), path: "order.proto" },
    type: "bench.Order",
    values: () =>
      readFileSync(sharedPath("order/orders.jsonl"), "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line, (name, value) => (/Cents$|Ms$/.test(name) ? BigInt(value) : value))),
  },
  captured("buf-perf", "perf.proto", "perf.v1.PerfMessage", "perf-payload.bin"),
  captured("vector-tile", "vector_tile.proto", "vector_tile.Tile", "vector_tile.bin"),
  {
    name: "tiny",
    file: ownSchema("tiny.proto"),
    type: "bench.Reading",
    values: () => times(256, () => ({ sensor: 1 + random(5000), level: random(200) - 100, alarm: random(2) === 0 })),
  },
  {
    name: "text",
    file: ownSchema("text.proto"),
    type: "bench.Post",
    values: () =>
      times(64, () => ({
        author: phrase(foreignWords, 2),
        title: phrase(foreignWords, 3 + random(5)),
        paragraphs: times(1 + random(5), () => phrase(foreignWords, 10 + random(60))),
        tags: times(random(5), () => phrase(foreignWords, 1)),
      })),
  },
  {
    name: "large",
    file: ownSchema("large.proto"),
    type: "bench.Log",
    values: () => [{ entries: times(90_000, logEntry) }],
  },
];

export function logEntry(sequence: number): object {
  return {
    sequence,
    source: `worker-${random(500)}`,
    text: phrase(englishWords, 4 + random(16)),
    seconds: random(1e6) / 1000,
    codes: times(random(6), () => random(600)),
  };
}
