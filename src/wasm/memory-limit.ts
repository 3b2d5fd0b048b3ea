/**
 * Gives a binary's memory a maximum, as it downloads. Toolchains set none, and a phone kills the
 * tab long before the 4 GB at which a memory stops growing by itself.
 */
import { joinBytes } from '../process/pieces.js';

const MAX_MEMORY_MB = 512;
const MAX_PAGES = MAX_MEMORY_MB * 16;

const HEADER_SIZE = 8;
const [IMPORT_SECTION, MEMORY_SECTION] = [2, 5];
const HAS_MAXIMUM = 1;

type Reader = ReadableStreamDefaultReader<Uint8Array>;

/** The start of a binary, fetched as far as it is read. Throws if the binary ends first. */
class Head {
  bytes: Uint8Array = new Uint8Array();
  at = 0;

  constructor(readonly reader: Reader) {}

  async take(length: number): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [this.bytes];
    for (let size = this.bytes.length; size < this.at + length; size += chunks.at(-1)!.length) {
      const { value } = await this.reader.read();
      if (!value) throw new RangeError('cut short');
      chunks.push(value);
    }
    if (chunks.length > 1) this.bytes = joinBytes(chunks);
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** In LEB128: seven bits a byte, lowest first. */
  async number(): Promise<number> {
    const [byte] = await this.take(1);
    return byte < 128 ? byte : byte - 128 + 128 * (await this.number());
  }
}

function leb128(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...leb128(Math.floor(value / 128))];
}

/** All that `head` has fetched, with a new memory section. Undefined if the binary is to stay as it is. */
async function patch(head: Head, isAnyKind: boolean): Promise<Uint8Array | undefined> {
  let imports = '';
  await head.take(HEADER_SIZE);
  for (;;) {
    const start = head.at;
    const [id, size] = [await head.number(), await head.number()];
    if (id > MEMORY_SECTION) return undefined;
    if (id < MEMORY_SECTION) {
      const section = await head.take(size);
      if (id === IMPORT_SECTION) imports = new TextDecoder().decode(section);
      continue;
    }
    const isWasi = /wasi_snapshot/.test(imports) && !/syscall\/js|runtime\./.test(imports);
    const [count, flags] = [await head.number(), await head.number()];
    if (!(isWasi || isAnyKind) || count !== 1 || flags > HAS_MAXIMUM) return undefined;
    const minimum = await head.number();
    const maximum = Math.min(flags ? await head.number() : Infinity, Math.max(minimum, MAX_PAGES));
    const memory = [count, HAS_MAXIMUM, ...leb128(minimum), ...leb128(maximum)];
    const section = Uint8Array.of(MEMORY_SECTION, memory.length, ...memory);
    return joinBytes([head.bytes.subarray(0, start), section, head.bytes.subarray(head.at)]);
  }
}

/** Limits a WASI program, or with `isAnyKind` any binary. One that cannot be read is left for the compiler to refuse. */
export async function limitMemory(response: Response, isAnyKind: boolean): Promise<Response> {
  const reader = response.clone().body!.getReader();
  const start = await patch(new Head(reader), isAnyKind).catch(() => undefined);
  void (start ? response.body! : reader).cancel().catch(() => {});
  if (!start) return response;
  return new Response(
    new ReadableStream({
      start: (stream) => stream.enqueue(start),
      async pull(stream) {
        const { value } = await reader.read();
        if (value) stream.enqueue(value);
        else stream.close();
      },
    }),
  );
}
