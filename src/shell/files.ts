import { FileError, FileSystem, type Inode, type Kind, type OpenFile } from '../files/index.js';
import { locate } from '../files/paths.js';
import { mixedInput } from '../process/mixed-input.js';
import { messageOf } from '../process/program.js';
import type { Input } from '../process/streams.js';

/** How many bytes of a file a reader is given at a time. */
const PIECE_SIZE = 1 << 16;

/** What the shell knows of a file, a directory or a symbolic link. */
export interface Entry {
  readonly kind: Kind;
  readonly mode: number;
  /** Unknown for a linked file that has not been fetched. */
  readonly size?: number;
  /** The address of a linked file, until the file is changed. */
  readonly url?: string;
  /** What a symbolic link points to. */
  readonly target?: string;
}

/** How linked files are fetched. */
export interface Network {
  download(url: string): Promise<Uint8Array>;
  warn(message: string): void;
}

/** A linked file that has not been fetched, and its place. */
interface Unfetched {
  readonly parent: Inode;
  readonly name: string;
  readonly url: string;
}

/** The absolute path that `path` means in `cwd`. A final slash is kept: it asks for a directory. */
export function resolvePath(cwd: string, path: string): string {
  const names: string[] = [];
  for (const name of (path.startsWith('/') ? path : `${cwd}/${path}`).split('/')) {
    if (name === '..') names.pop();
    else if (name && name !== '.') names.push(name);
  }
  return '/' + names.join('/') + (names.length && path.endsWith('/') ? '/' : '');
}

export function isDirectory(entry: Entry | undefined): boolean {
  return entry?.kind === 'directory';
}

/**
 * A shell's files: a file system, and the linked files that are still to be fetched into it. Those
 * are kept apart, so that no program mistakes one for an empty file. Paths are absolute.
 */
export class ShellFiles {
  readonly system = new FileSystem();
  readonly #network: Network;
  readonly #unfetched = new Set<Unfetched>();
  /** Where each fetched file came from, and its time of modification then. */
  readonly #origins = new WeakMap<Inode, { url: string; modified: bigint }>();

  constructor(network: Network) {
    this.#network = network;
  }

  /** Adds a file: its bytes, or the URL to fetch them from when they are first needed. */
  declare(path: string, content: Uint8Array | string): void {
    if (this.find(path, false)) throw new FileError('EEXIST');
    if (typeof content !== 'string') return this.system.writeFile(path, content);
    const { parent, name, endsInSlash } = locate(this.system.root, path, {});
    if (endsInSlash) throw new FileError('EISDIR');
    this.#unfetched.add({ parent, name, url: content });
  }

  /** `follow` says whether a symbolic link at the end stands for what it points to. */
  get(path: string, follow = true): Entry {
    const url = this.#unfetchedAt(path, follow)?.url;
    if (url !== undefined) return { kind: 'file', mode: 0o644, url };
    const inode = this.system.find(path, { follow });
    const { kind, size, mode, modified } = inode.stat();
    const origin = this.#origins.get(inode);
    return {
      kind,
      mode,
      size,
      url: origin?.modified === modified ? origin.url : undefined,
      target: kind === 'symlink' ? inode.target : undefined,
    };
  }

  /** The same, with nothing for a path that leads nowhere. */
  find(path: string, follow = true): Entry | undefined {
    try {
      return this.get(path, follow);
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  /** The names in a directory, in order. Anything else has none. */
  list(path: string): string[] {
    if (!isDirectory(this.find(path))) return [];
    const directory = this.system.find(path);
    const linked = this.#stillUnfetched().filter(({ parent }) => parent === directory);
    return [...directory.entries.keys(), ...linked.map(({ name }) => name)].sort();
  }

  /** Fetches the file at `path`, if it is linked and has not been fetched. */
  async fetch(path: string): Promise<void> {
    const file = this.#unfetchedAt(path);
    if (file) await this.#fetch(file);
  }

  /** Completes `system`, for a program that uses it directly. A file that fails is left out. */
  async fetchAll(): Promise<void> {
    const fetches = this.#stillUnfetched().map((file) =>
      this.#fetch(file).catch((error) =>
        this.#network.warn(`${file.name} is left out: ${messageOf(error)}`),
      ),
    );
    await Promise.all(fetches);
  }

  async readBytes(path: string): Promise<Uint8Array> {
    await this.fetch(path);
    return this.system.readFile(path);
  }

  async read(path: string): Promise<string> {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(await this.readBytes(path));
  }

  /** The file as it is now, so that `cat a >> a` ends. */
  async input(path: string): Promise<Input> {
    const bytes = await this.readBytes(path);
    let at = 0;
    return mixedInput(async () =>
      at < bytes.length ? [bytes.subarray(at, (at += PIECE_SIZE))] : [],
    );
  }

  /** Opens a file to write at its end. To append to a linked file, `fetch` it first. */
  open(path: string, append: boolean): OpenFile {
    const file = this.system.open(path, {
      write: true,
      create: true,
      append: true,
      truncate: !append,
    });
    this.#forgetReplaced();
    return file;
  }

  /** With `parents`, as `mkdir -p`. */
  makeDirectory(path: string, parents: boolean): void {
    for (const { index, 0: name } of path.matchAll(/[^/]+/g))
      if (this.#unfetchedAt(path.slice(0, index + name.length))) throw new FileError('EEXIST');
    if (parents) this.system.makeDirectories(path);
    else this.system.makeDirectory(path);
  }

  /** Removes a file, a symbolic link, or a directory and all that it holds. */
  remove(path: string): void {
    if (path === '/') throw new Error('The root directory cannot be removed');
    const file = this.#unfetchedAt(path, false);
    if (file) this.#unfetched.delete(file);
    else this.system.remove(path, { recursive: true });
  }

  /** Forgets the linked files whose directory is gone, or whose name another file has taken. */
  #forgetReplaced(): void {
    for (const file of this.#unfetched)
      if (!file.parent.links || file.parent.entries.has(file.name)) this.#unfetched.delete(file);
  }

  #stillUnfetched(): Unfetched[] {
    this.#forgetReplaced();
    return [...this.#unfetched];
  }

  #unfetchedAt(path: string, follow = true): Unfetched | undefined {
    let place;
    try {
      place = locate(this.system.root, path, { follow });
    } catch {
      // The caller's own use of the path reports what is wrong with it.
      return undefined;
    }
    const { parent, name, inode, endsInSlash } = place;
    if (inode || endsInSlash) return undefined;
    return this.#stillUnfetched().find((file) => file.parent === parent && file.name === name);
  }

  async #fetch(file: Unfetched): Promise<void> {
    const { parent, name, url } = file;
    const bytes = await this.#network.download(url);
    if (!this.#stillUnfetched().includes(file)) return;
    const place = { from: parent };
    try {
      this.system.writeFile(name, bytes, place);
    } catch (error) {
      if (parent.entries.has(name)) this.system.unlink(name, place);
      throw error;
    }
    this.#unfetched.delete(file);
    // Set back a little, so that a change in the same tick of the clock shows too.
    const inode = this.system.find(name, place);
    const modified = inode.attributes.modified - 1n;
    this.system.setAttributes(inode, { modified });
    this.#origins.set(inode, { url, modified });
  }
}
