import { join } from "node:path";
import { write } from "../support/folders.js";
import type { ProtoFile } from "../support/generators.js";
import { seededRandom } from "./workloads.js";

// The other types of a busy service. They make the code that all types share meet many shapes before it is measured.

type Make = (random: (limit: number) => number) => unknown;

interface Kind {
  declaration: string;
  make: Make;
}

const scalars: Record<string, Make> = {
  string: (random) => ["", "id-", "größe ", "a longer line of text "][random(4)]?.repeat(1 + random(8)),
  int32: (random) => random(2 ** (1 + random(30))) - 20,
  uint32: (random) => random(2 ** 30) * (1 + random(3)),
  sint32: (random) => random(2000) - 1000,
  int64: (random) => BigInt(random(2 ** 30) * random(2 ** 20)),
  fixed64: (random) => BigInt(random(2 ** 30)),
  bool: (random) => random(2) === 0,
  double: (random) => random(1e6) / 8,
  float: (random) => random(1000) / 4,
  bytes: (random) => new Uint8Array(random(100)),
  Level: (random) => random(3),
};

export interface Crowd {
  file: ProtoFile;
  /** Some values of each type, by its full name. */
  values: Map<string, unknown[]>;
}

/** Writes a schema of `size` seeded messages into `folder`. */
export function createCrowd(folder: string, size = 300): Crowd {
  const random = seededRandom();
  const makers: [name: string, Make][] = [];
  const pick = <Item>(items: Item[]): Item => items[random(items.length)] as Item;
  const some = (make: Make): unknown[] => Array.from({ length: random(4) }, () => make(random));

  function nextField(): Kind {
    // Only the first twenty are held by others, which keeps values small.
    const [type, make] = pick(makers.length >= 20 && random(4) === 0 ? makers.slice(0, 20) : Object.entries(scalars));
    const entries = (): object => Object.fromEntries(some(make).map((value) => [`key${random(50)}`, value]));
    const single = { declaration: type, make };
    return pick([
      ...[single, single, single],
      { declaration: `optional ${type}`, make: () => (random(2) ? make(random) : undefined) },
      { declaration: `repeated ${type}`, make: () => some(make) },
      { declaration: `map<string, ${type}>`, make: entries },
    ]);
  }

  const lines = ['syntax = "proto3";', "package crowd;", "enum Level { LOW = 0; MIDDLE = 1; HIGH = 2; }"];
  for (let index = 0; index < size; index++) {
    const fields = Array.from({ length: 2 + random(9) }, (_, place) => ({
      name: `f${index}x${place}`,
      ...nextField(),
    }));
    const body = fields.map(({ declaration, name }, place) => `${declaration} ${name} = ${place + 1};`);
    lines.push(`message Type${index} { ${body.join(" ")} }`);
    const entries = (): [string, unknown][] => fields.map(({ name, make }) => [name, make(random)]);
    makers.push([`Type${index}`, () => Object.fromEntries(entries().filter(([, value]) => value !== undefined))]);
  }
  write(join(folder, "crowd.proto"), lines.join("\n"));
  return {
    file: { root: folder, path: "crowd.proto" },
    values: new Map(makers.map(([name, make]) => [`crowd.${name}`, [make(random), make(random)]])),
  };
}
