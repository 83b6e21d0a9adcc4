import { type Race, standing } from "./summary.js";

const [labelWidth, plotWidth, rowHeight, top] = [170, 480, 30, 56];
const colours = { encode: "#2563eb", decode: "#d97706" };

/** A bar for each ratio, beside a line for the fastest peer. */
export function chartOf(races: Race[], title: string): string {
  const bars = races.flatMap((race, row) =>
    (["encode", "decode"] as const).map((operation, index) => ({
      ratio: standing(race, operation)?.median ?? 0,
      y: top + row * rowHeight + index * 12,
      colour: colours[operation],
    })),
  );
  const unit = plotWidth / Math.max(2, ...bars.map(({ ratio }) => ratio));
  const x = (ratio: number): string => (labelWidth + ratio * unit).toFixed(1);
  const [width, height] = [labelWidth + plotWidth + 50, top + races.length * rowHeight + 6];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="11">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="10" y="20" font-size="14">${title}</text>`,
    `<text x="10" y="44" fill="${colours.encode}">■ encode</text><text x="80" y="44" fill="${colours.decode}">■ decode</text>`,
    ...races.map(
      ({ format, workload }, row) => `<text x="10" y="${top + row * rowHeight + 16}">${format}, ${workload}</text>`,
    ),
    `<path d="M${x(1)} ${top - 6}V${height}" stroke="#444" stroke-dasharray="3"/>`,
    `<text x="${x(1)}" y="44" text-anchor="middle">fastest peer</text>`,
    ...bars.map(
      ({ ratio, y, colour }) =>
        `<rect x="${labelWidth}" y="${y}" width="${(ratio * unit).toFixed(1)}" height="11" fill="${colour}"/>` +
        `<text x="${x(ratio)}" dx="4" y="${y + 10}">${ratio.toFixed(1)}</text>`,
    ),
    "</svg>\n",
  ].join("\n");
}
