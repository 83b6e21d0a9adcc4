import { readFileSync } from "node:fs";
import { join } from "node:path";
import protobufjs from "protobufjs";
import type { Codecs } from "../../src/index.js";
import { ownSchemas, sharedPath } from "../support/folders.js";
import type { ProtoFile } from "../support/generators.js";

export interface Workload {
  name: string;
  file: ProtoFile;
  /** The full name of the root message. */
  type: string;
  values(codecs: Required<Codecs<unknown>>): unknown[];
  /** The fields that a consumer of it reads. */
  reads?: string[];
}

const ownSchema = (path: string): ProtoFile => ({ root: ownSchemas, path });

export function seededRandom(): (limit: number) => number {
  let state = 1;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

let random = seededRandom();

/** The same values, whichever workloads ran before. */
function seeded(make: () => unknown[]): () => unknown[] {
  return () => {
    random = seededRandom();
    return make();
  };
}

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
    file: ownSchema("order.proto"),
    type: "bench.Order",
    reads: ["bench.Order.{id,status}"],
    values: () =>
      readFileSync(join(ownSchemas, "orders.jsonl"), "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line, (name, value) => (/Cents$|Ms$/.test(name) ? BigInt(value) : value))),
  },
  {
    name: "traces",
    file: { root: sharedPath("otlp"), path: "opentelemetry/proto/trace/v1/trace.proto" },
    type: "opentelemetry.proto.trace.v1.TracesData",
    reads: [
      "TracesData.resource_spans",
      "ResourceSpans.scope_spans",
      "ScopeSpans.spans",
      "Span.{name,start_time_unix_nano,end_time_unix_nano}",
    ].map((fields) => `opentelemetry.proto.trace.v1.${fields}`),
    values({ protobuf }) {
      const reader = protobufjs.Reader.create(readFileSync(sharedPath("otlp/traces.bin")));
      const batches: unknown[] = [];
      while (reader.pos < reader.len) batches.push(protobuf.decode(reader.bytes()));
      return batches;
    },
  },
  captured("buf-perf", "perf.proto", "perf.v1.PerfMessage", "perf-payload.bin"),
  captured("vector-tile", "vector_tile.proto", "vector_tile.Tile", "vector_tile.bin"),
  {
    name: "tiny",
    file: ownSchema("tiny.proto"),
    type: "bench.Reading",
    values: seeded(() =>
      times(256, () => ({ sensor: 1 + random(5000), level: random(200) - 100, alarm: random(2) === 0 })),
    ),
  },
  {
    name: "text",
    file: ownSchema("text.proto"),
    type: "bench.Post",
    values: seeded(() =>
      times(64, () => ({
        author: phrase(foreignWords, 2),
        title: phrase(foreignWords, 3 + random(5)),
        paragraphs: times(1 + random(5), () => phrase(foreignWords, 10 + random(60))),
        tags: times(random(5), () => phrase(foreignWords, 1)),
      })),
    ),
  },
  {
    name: "large",
    file: ownSchema("large.proto"),
    type: "bench.Log",
    values: seeded(() => [{ entries: times(90_000, logEntry) }]),
  },
];

function logEntry(sequence: number): object {
  return {
    sequence,
    source: `worker-${random(500)}`,
    text: phrase(englishWords, 4 + random(16)),
    seconds: random(1e6) / 1000,
    codes: times(random(6), () => random(600)),
  };
}
