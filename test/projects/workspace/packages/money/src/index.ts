import type { Money } from "./generated/acme/money/v1/money.js";

export function describeMoney({ cents, currency }: Money): string {
  return `${cents} ${currency}`;
}
