import { fetchQuote, formats } from "./client.js";

for (const format of formats) {
  const { sku, totalCents } = await fetchQuote(location.origin, { sku: "TEA", quantity: 3 }, format);
  const item = document.createElement("li");
  item.textContent = `${format}: 3 of ${sku} cost ${totalCents} cents`;
  document.querySelector("ul")?.append(item);
}
