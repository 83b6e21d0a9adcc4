import type { Order } from "./new/generated/order.js";

export type Release = "old" | "new";

export const orderCount = 100_000;

/** A message from some later release, which nobody here can read. */
export const stranger = { manifest: "refund.v1", bytes: Uint8Array.of(0x08, 0x2a) };

/** The old producer sends the even ids, and the new one the odd ids, with a field that the old release lacks. */
export function orderWithId(id: number): Order {
  return { id, totalCents: BigInt(id) * 100_003n, warehouse: "", ...(id % 2 === 1 && { coupon: `SAVE-${id}` }) };
}
