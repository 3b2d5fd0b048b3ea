import type { Io } from '../process/program.js';

/** The files that a language's JavaScript module sees. A relative path is in the working directory. */
export interface LanguageFiles {
  /** As UTF-8. */
  read(path: string): string;
  readBytes(path: string): Uint8Array;
  write(path: string, data: string | Uint8Array): void;
  /** The names in a directory; in the working directory by default. */
  list(path?: string): string[];
  makeDirectories(path: string): void;
  remove(path: string): void;
}

/** What a language's JavaScript module is given. */
export interface LanguageIo extends Io {
  readonly files: LanguageFiles;
}
