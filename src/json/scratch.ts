/** Working space, by bytes and by words. */
export interface Scratch {
  bytes: Uint8Array;
  view: DataView;
}

export function createScratch(size: number): Scratch {
  const bytes = new Uint8Array(size);
  return { bytes, view: new DataView(bytes.buffer) };
}
