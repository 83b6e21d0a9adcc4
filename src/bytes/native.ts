/** The parts of Node's Buffer that are worth a second path. Its methods work on any Uint8Array. */
interface NativeBuffer {
  allocUnsafe(size: number): Uint8Array<ArrayBuffer>;
  prototype: {
    utf8Write?(this: Uint8Array, text: string, offset: number): number;
    utf8Slice?(this: Uint8Array, start: number, end: number): string;
    latin1Slice?(this: Uint8Array, start: number, end: number): string;
  };
}

export const NativeBuffer = (globalThis as unknown as { Buffer?: NativeBuffer }).Buffer;
