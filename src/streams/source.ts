/** Node's streams are async iterables. */
export type Source<Item> = AsyncIterable<Item> | Iterable<Item> | ReadableStream<Item>;

export function itemsOf<Item>(source: Source<Item>): AsyncIterable<Item> | Iterable<Item> {
  // Not every browser can iterate a ReadableStream.
  return "getReader" in source ? itemsOfReader(source.getReader()) : source;
}

/** Cancels the stream when the loop is left early, as iterating the stream itself does. */
export async function* itemsOfReader<Item>(reader: ReadableStreamDefaultReader<Item>): AsyncGenerator<Item, void> {
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // A stream that has failed also refuses to be cancelled, and its error is already on its way. The cancel is not
    // awaited, since for one branch of a tee it lasts as long as the other branch.
    reader.cancel().catch(() => {});
  }
}
