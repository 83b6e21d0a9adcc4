export interface Database {
  description: string;
  query<Row>(sql: string, parameters?: unknown[]): Promise<Row[]>;
  close(): Promise<void>;
}

/** The server at DATABASE_URL, or else PostgreSQL inside this process. */
export async function openDatabase(url = process.env.DATABASE_URL): Promise<Database> {
  if (!url) {
    const { PGlite } = await import("@electric-sql/pglite");
    const database = await PGlite.create();
    return {
      description: "PGlite",
      query: async <Row>(sql: string, parameters?: unknown[]) => (await database.query<Row>(sql, parameters)).rows,
      close: () => database.close(),
    };
  }
  const { Client } = await import("pg");
  const client = new Client(url);
  await client.connect();
  return {
    description: "a PostgreSQL server",
    query: async (sql, parameters) => (await client.query(sql, parameters)).rows,
    close: () => client.end(),
  };
}
