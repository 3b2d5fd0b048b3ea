import type { OpenFile } from '../files/index.js';
import type { Output } from '../process/streams.js';

/** Characters that are gathered for one write, since a line at a time would be slow. */
const BUFFER_SIZE = 8192;

/** Output that is redirected to a file. */
export class FileOutput implements Output {
  #text = '';

  /** `onError` is told of a write that fails. The writer is not, since it could ignore it for ever. */
  constructor(
    readonly file: OpenFile,
    readonly onError: (error: unknown) => void,
  ) {}

  write(text: string): void {
    if ((this.#text += text).length >= BUFFER_SIZE) this.flush();
  }

  writeBytes(bytes: Uint8Array): void {
    this.flush();
    try {
      this.file.write(bytes);
    } catch (error) {
      this.onError(error);
    }
  }

  flush(): void {
    const text = this.#text;
    this.#text = '';
    if (text) this.writeBytes(new TextEncoder().encode(text));
  }

  close(): void {
    this.flush();
    this.file.close();
  }
}
