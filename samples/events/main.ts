import assert from "node:assert/strict";
import type { Serialized } from "everwire";
import { openDatabase } from "./database.js";
import * as release1 from "./generated/release-1/contracts.js";
import * as release2 from "./generated/release-2/contracts.js";
import * as release3 from "./generated/release-3/contracts.js";

// Three releases append to one table. Each can already read what the next one writes, and the last replays it all.

// Versions 1 and 2 differ only in format, so there is no step between them.
const steps: release3.DepositSteps = {
  upgrade: { 2: ({ account, cents }) => ({ account, currency: "EUR", minorUnits: BigInt(cents) }) },
  downgrade: {
    3: ({ account, currency, minorUnits }) => {
      if (currency !== "EUR") throw new Error(`older versions cannot hold ${currency}`);
      return { account, cents: Number(minorUnits) };
    },
  },
};
const first = release1.createDepositContract();
const second = release2.createDepositContract(steps);
const third = release3.createDepositContract(steps);

const database = await openDatabase();
const append = ({ manifest, bytes }: Serialized) =>
  database.query("insert into events (manifest, payload) values ($1, $2)", [manifest, bytes]);

try {
  // Temporary, so that the sample leaves nothing behind on a server.
  await database.query(`create temporary table events (
    position bigint generated always as identity primary key,
    manifest text not null,
    payload bytea not null
  )`);
  await append(first.serialize({ account: "A-1", cents: 1000 }));
  await append(first.serialize({ account: "A-2", cents: 250 }));
  await append(second.serialize({ account: "A-1", currency: "EUR", minorUnits: 500n }));
  await append(third.serialize({ account: "A-1", currency: "EUR", minorUnits: 5_000_000_000n }));
  await append(third.serialize({ account: "A-2", currency: "JPY", minorUnits: 900n }));

  const rows = await database.query<{ manifest: string; payload: Uint8Array }>(
    "select manifest, payload from events order by position",
  );
  const balances: Record<string, bigint> = {};
  for (const { manifest, payload } of rows) {
    const { account, currency, minorUnits } = third.deserialize(manifest, payload);
    const key = `${account} ${currency}`;
    balances[key] = (balances[key] ?? 0n) + minorUnits;
    console.log(`${manifest}  ${String(payload.length).padStart(2)} bytes  ${key} +${minorUnits}`);
  }
  assert.deepEqual([...new Set(rows.map(({ manifest }) => manifest))], ["Deposit.V1", "deposit.v2", "deposit.v3"]);
  assert.deepEqual(balances, { "A-1 EUR": 5_000_001_500n, "A-2 EUR": 250n, "A-2 JPY": 900n });
  console.log(`Replayed ${rows.length} events of three releases from ${database.description}.`);
} finally {
  await database.close();
}
