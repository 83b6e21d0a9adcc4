/** Working space, by bytes and by words. */
export interface Scratch {
  bytes: Uint8Array;
  view: DataView;
}

export function createScratch(size: number, contents?: Uint8Array): Scratch {
  const bytes = new Uint8Array(size);
  if (contents) bytes.set(contents);
  return { bytes, view: new DataView(bytes.buffer) };
}
