import * as code from "./generated/code/contracts.js";
import type { OrderCreated } from "./generated/code/order-created.js";

export const orderSteps = {
  upgrade: {
    1: ({ total, items, note, ...rest }) => ({
      ...rest,
      totalCents: BigInt(Math.round(Number(total) * 100)),
      lines: items.map(({ sku, quantity }) => ({ sku, quantity: BigInt(quantity) })),
      ...(note !== null && { note }),
    }),
  },
  downgrade: {
    2: ({ totalCents, currency, lines, note, ...rest }) => ({
      ...rest,
      total: Number(totalCents) / 100,
      currency: currency as OrderCreated["currency"],
      items: lines.map(({ sku, quantity }) => ({ sku, quantity: Number(quantity) })),
      note: note ?? null,
    }),
  },
} satisfies code.OrderCreatedSteps;

export function contractsWith(steps: code.OrderCreatedSteps): ReturnType<typeof code.createContracts> {
  return code.createContracts({
    "order-created": code.createOrderCreatedContract(steps),
    // A split.
    "item-changed": code.createItemChangedContract({
      replace: ({ by, ...item }) => [
        { contract: by < 0 ? "item-removed" : "item-added", value: { ...item, count: BigInt(Math.abs(by)) } },
      ],
    }),
    "item-added": code.createItemAddedContract(),
    "item-removed": code.createItemRemovedContract(),
    // A merge.
    "order-cancelled": code.createOrderCancelledContract({ replace: (value) => [{ contract: "order-closed", value }] }),
    "order-voided": code.createOrderVoidedContract({ replace: (value) => [{ contract: "order-closed", value }] }),
    "order-closed": code.createOrderClosedContract(),
    // It is retired, and so needs no step.
    "cache-pinged": code.createCachePingedContract(),
    "address-changed": code.createAddressChangedContract(),
    "customer-registered": code.createCustomerRegisteredContract(),
    "order-shipped": code.createOrderShippedContract(),
    "payment-taken": code.createPaymentTakenContract(),
    "prices-published": code.createPricesPublishedContract(),
    "refund-issued": code.createRefundIssuedContract(),
    "stock-counted": code.createStockCountedContract(),
  });
}

export default contractsWith(orderSteps);
