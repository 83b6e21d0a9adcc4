import type { Row } from "everwire";
import type { Database } from "../events/database.js";
import type { StoredEvent } from "./seed.js";

/** A table of events. It is temporary, so that the sample leaves nothing behind on a server. */
export class EventTable {
  readonly #database: Database;
  readonly #name: "events" | "migrated_events";

  private constructor(database: Database, name: "events" | "migrated_events") {
    this.#database = database;
    this.#name = name;
  }

  static async seeded(database: Database, events: StoredEvent[]): Promise<EventTable> {
    const table = await EventTable.#create(database, "events");
    const columns = [
      events.map(({ stream }) => stream),
      events.map(({ type }) => type),
      events.map(({ data }) => data),
    ];
    await database.query(
      `insert into events (stream, type, data)
       select stream, type, data::jsonb from unnest($1::text[], $2::text[], $3::text[]) as seed (stream, type, data)`,
      columns,
    );
    return table;
  }

  /** `lines` are what `everwire migrate` printed. */
  static async migrated(database: Database, lines: string[]): Promise<EventTable> {
    const table = await EventTable.#create(database, "migrated_events");
    await database.query(
      `insert into migrated_events (stream, type, data, bytes)
       select line->'context'->>'stream', line->>'manifest', line->'payload', decode(line->>'base64', 'base64')
       from unnest($1::text[]::jsonb[]) with ordinality as incoming (line, number) order by number`,
      [lines],
    );
    return table;
  }

  static async #create(database: Database, name: "events" | "migrated_events"): Promise<EventTable> {
    await database.query(`create temporary table ${name} (
      position bigint generated always as identity primary key,
      stream text not null,
      type text not null,
      data jsonb,
      bytes bytea
    )`);
    return new EventTable(database, name);
  }

  /** The table as JSON Lines, as `psql -At` would print this query. */
  async export(): Promise<string> {
    const rows = await this.#database.query<{ line: string }>(
      `select json_build_object('id', position, 'manifest', type, 'payload', data, 'base64', encode(bytes, 'base64'),
         'context', json_build_object('stream', stream))::text as line
       from ${this.#name} order by position`,
    );
    return rows.map(({ line }) => `${line}\n`).join("");
  }

  /** As an application reads it. The JSON comes as bytes, since a driver's JSON.parse would round the customers' ids. */
  rows(): Promise<Row[]> {
    return this.#database.query(
      `select type as manifest, coalesce(bytes, convert_to(data::text, 'UTF8')) as payload from ${this.#name} order by position`,
    );
  }
}
