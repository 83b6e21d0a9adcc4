import { z } from "zod";

export const text = z.string().min(1, "It must not be empty");

/** A list, where one item may be written without the brackets. */
export function listOf<Item extends z.ZodType<string>>(item: Item) {
  return z.union([item, z.array(item)]).transform((items) => [items].flat() as z.output<Item>[]);
}
