export interface StoredEvent {
  stream: string;
  type: string;
  /** As text, since some ids are too long for a JavaScript number. */
  data: string;
}

/** Five years of a shop's events, with the drift that such a table gathers. The same every time. */
export function* seededEvents(orders: number): Generator<StoredEvent> {
  let state = 1;
  const below = (limit: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = <Item>(...items: Item[]): Item => items[below(items.length)] as Item;
  const sku = (): string => `SKU-${100 + below(80)}`;

  for (let order = 1; order <= orders; order++) {
    const orderId = `A-${1000 + order}`;
    const at = new Date(Date.UTC(2020, 0, 1) + order * 4_321_000).toISOString();
    const cents = 100 + below(20_000);
    const event = (type: string, data: object): StoredEvent => ({
      stream: `order-${order}`,
      type,
      data: JSON.stringify(data).replace(/"customerId":"(\d+)"/, '"customerId":$1'),
    });
    const customerId = String(2n ** 60n + BigInt(order));

    yield event("OrderCreated", {
      orderId,
      customerId,
      // The first year's writer put totals in quotes.
      total: order < orders / 5 ? (cents / 100).toFixed(2) : cents / 100,
      currency: below(8) === 0 ? "CHF" : pick("EUR", "USD"),
      items: Array.from({ length: 1 + below(3) }, () => ({ sku: sku(), quantity: 1 + below(4) })),
      note: below(3) === 0 ? `Ring at flat ${below(40)}` : null,
      ...(below(20) === 0 && { coupon: `SPRING${1000 + below(9000)}` }),
    });
    if (below(3) === 0) yield event("ItemChanged", { orderId, sku: sku(), by: pick(-2, -1, 1, 2, 3) });
    const card = { method: "card", last4: String(1000 + below(9000)) };
    yield event("PaymentTaken", {
      orderId,
      cents,
      payment: pick<object>(card, card, { method: "invoice", days: 30 }, { method: "cash" }),
    });
    const end = below(10);
    if (end === 0) yield event("OrderCancelled", { orderId, reason: `Call ${below(500)} from the customer` });
    else if (end === 1) yield event("OrderVoided", { orderId });
    else yield event("OrderShipped", { orderId, carrier: pick("dhl", "post", "ups"), shippedAt: at });
    if (end === 2) yield event("RefundIssued", { orderId, cents, ...(order > orders / 2 && { partial: false }) });
    if (below(4) === 0) yield event("CustomerRegistered", { customerId, email: `customer${order}@example.com` });
    if (below(9) === 0) {
      const address = (): object => ({ street: `${1 + below(90)} High Street`, zip: String(10_000 + below(80_000)) });
      yield event("AddressChanged", { customerId, from: address(), to: address() });
    }
    if (below(9) === 0)
      yield event("PricesPublished", { sku: sku(), prices: { [pick("EUR", "USD")]: 9.5, [pick("CHF", "GBP")]: 11 } });
    if (below(9) === 0) yield event("StockCounted", { at, counts: { [sku()]: below(50), [sku()]: below(50) } });
    if (below(9) === 0) yield event("CachePinged", { at });
  }
}
