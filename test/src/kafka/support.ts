import { vi } from "vitest";

/** A registry in memory. `npm run sample:kafka` uses Confluent's own client. */
export function fakeRegistry() {
  const entries = [];
  const find = (matches) => {
    const found = entries.find(matches);
    if (!found) throw Object.assign(new Error("Schema not found"), { status: 404, errorCode: 40403 });
    return found;
  };
  const same = (subject, schema) => (entry) =>
    entry.subject === subject && JSON.stringify(entry.schema) === JSON.stringify(schema);
  const add = (subject, schema) => {
    const id = entries.length + 1;
    const guid = `00000000-0000-4000-8000-${String(id).padStart(12, "0")}`;
    if (!entries.some(same(subject, schema))) entries.push({ subject, schema, id, guid });
    return find(same(subject, schema));
  };
  return {
    entries,
    add,
    registerFullResponse: vi.fn(async (subject, schema) => add(subject, schema)),
    getIdFullResponse: async (subject, schema) => find(same(subject, schema)),
    getVersion: async (subject, schema) =>
      entries.filter((entry) => entry.subject === subject).findIndex(same(subject, schema)) + 1,
    getBySubjectAndId: vi.fn(async (_, id) => find((entry) => entry.id === id).schema),
    getByGuid: async (guid) => find((entry) => entry.guid === guid).schema,
  };
}
