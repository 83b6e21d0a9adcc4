export function plural(count: number, noun: string): string {
  // toLocaleString would add the loading of its tables to every run.
  const digits = count < 1000 ? count : String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${noun}${count === 1 ? "" : "s"}`;
}
