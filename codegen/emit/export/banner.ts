/** What marks a file as an export, which a later export may replace. */
export const banner = "Exported by Everwire. Do not edit.";

export function isExported(text: string): boolean {
  return text.slice(0, 120).includes(banner);
}
