import { describeMoney } from "@acme/money";
import { createInvoice } from "./generated/acme/billing/v1/invoice.js";
import { types } from "./generated/registry.js";

const invoice = createInvoice({ id: "i-1", lines: [{ currency: "EUR", cents: 450n }, { currency: "NOK" }] });
for (const codec of Object.values(types["acme.billing.v1.Invoice"])) {
  console.log(codec.format, codec.decode(codec.encode(invoice)).lines.map(describeMoney).join(", "));
}
