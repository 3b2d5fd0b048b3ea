import { fail } from './errors.js';

const MAX_VECTORS = 1024;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export const encode = (text: string) => encoder.encode(text);

/** A program's memory. An address outside it fails with EFAULT. */
export class Memory {
  #bytes = new Uint8Array(0);
  #view = new DataView(this.#bytes.buffer);

  constructor(private readonly memory: () => WebAssembly.Memory) {}

  /** Checks a range, and gives a view of the whole memory. */
  check(address: number, length: number): DataView {
    // Growth empties the old views, so this also notices that.
    if (address + length >= this.#bytes.length) {
      const { buffer } = this.memory();
      if (address + length > buffer.byteLength) fail('EFAULT');
      this.#bytes = new Uint8Array(buffer);
      this.#view = new DataView(buffer);
    }
    return this.#view;
  }

  bytes(address: number, length: number): Uint8Array {
    this.check(address, length);
    return this.#bytes.subarray(address, address + length);
  }

  text(address: number, length: number): string {
    const bytes = this.bytes(address, length);
    try {
      // A decoder refuses shared memory, so it gets a copy.
      return decoder.decode(bytes.slice());
    } catch {
      fail('EILSEQ');
    }
  }

  /** The buffers that an array of `iovec` points to. */
  vectors(address: number, count: number): Uint8Array[] {
    if (count > MAX_VECTORS) fail('EINVAL');
    this.check(address, count * 8);
    const buffers = [];
    for (let at = address; at < address + count * 8; at += 8) {
      buffers.push(this.bytes(this.get32(at), this.get32(at + 4)));
    }
    return buffers;
  }

  get32(address: number): number {
    return this.check(address, 4).getUint32(address, true);
  }

  get64(address: number): bigint {
    return this.check(address, 8).getBigUint64(address, true);
  }

  set32(address: number, value: number): void {
    this.check(address, 4).setUint32(address, value, true);
  }

  /** Writes 64-bit words. Every record of WASI can be written so, padding and all. */
  set64(address: number, ...words: (number | bigint)[]): void {
    const view = this.check(address, words.length * 8);
    words.forEach((word, index) => view.setBigUint64(address + index * 8, BigInt(word), true));
  }
}

/** An `i64` reaches JavaScript signed, though most of WASI's are not. */
export const unsigned = (value: bigint) => BigInt.asUintN(64, value);
