/** What the files of one terminal may hold together, in characters. */
export const MAX_TREE_SIZE = 8_000_000;
/** What a file or directory takes up besides its name and text, which bounds their number. */
const ENTRY_SIZE = 200;

export interface File {
  text: string;
  /** Where its text is fetched from when it is first read. */
  url?: string;
  fetched?: boolean;
}

export type Directory = Map<string, Entry>;
export type Entry = File | Directory;

export function isDirectory(entry: Entry | undefined): entry is Directory {
  return entry instanceof Map;
}

export function namesIn(directory: Directory): string[] {
  return [...directory.keys()].sort();
}

function namesOf(path: string): string[] {
  return path.split('/').filter(Boolean);
}

function sizeOf(name: string, entry: Entry): number {
  let size = 0;
  for (const pending: [string, Entry][] = [[name, entry]]; pending.length;) {
    const [name, entry] = pending.pop()!;
    size += ENTRY_SIZE + name.length;
    if (isDirectory(entry)) pending.push(...entry);
    else size += entry.text.length;
  }
  return size;
}

/** Files in memory. Paths are absolute, and errors are worded as the C library's. */
export class FileTree {
  readonly #root: Directory = new Map();
  #size = 0;

  constructor(readonly download: (url: string) => Promise<string>) {}

  find(path: string): Entry | undefined {
    let entry: Entry | undefined = this.#root;
    for (const name of namesOf(path)) entry = isDirectory(entry) ? entry.get(name) : undefined;
    return path.endsWith('/') && !isDirectory(entry) ? undefined : entry;
  }

  get(path: string): Entry {
    const entry = this.find(path);
    if (!entry) throw new Error('No such file or directory');
    return entry;
  }

  directory(path: string): Directory {
    const entry = this.get(path);
    if (!isDirectory(entry)) throw new Error('Not a directory');
    return entry;
  }

  file(path: string): File {
    const entry = this.get(path);
    if (isDirectory(entry)) throw new Error('Is a directory');
    return entry;
  }

  async read(path: string): Promise<string> {
    const file = this.file(path);
    if (file.url && !file.fetched) {
      const text = await this.download(file.url);
      if (file.url && !file.fetched && this.find(path) === file) this.#append(file, text);
      file.fetched = true;
    }
    return file.text;
  }

  /** Creates the file if need be, and gives a function that adds to it. */
  async open(path: string, append: boolean): Promise<(text: string) => void> {
    if (!this.find(path)) this.add(path, { text: '' });
    if (append) await this.read(path);
    const file = this.file(path);
    if (!append) this.#size -= file.text.length;
    Object.assign(file, { url: undefined, text: append ? file.text : '' });
    return (text) => void (this.find(path) === file && this.#append(file, text));
  }

  add(path: string, entry: Entry): void {
    if (this.find(path.replace(/\/$/, ''))) throw new Error('File exists');
    if (path.endsWith('/') && !isDirectory(entry)) throw new Error('Is a directory');
    const [parent, name] = this.#split(path);
    this.#reserve(sizeOf(name, entry));
    parent.set(name, entry);
  }

  /** Makes a directory and those above it, as far as they are missing. */
  makeDirectories(path: string): void {
    let directory = this.#root;
    for (const name of namesOf(path)) {
      if (!directory.has(name)) {
        this.#reserve(ENTRY_SIZE + name.length);
        directory.set(name, new Map());
      }
      const next = directory.get(name);
      if (!isDirectory(next)) throw new Error('Not a directory');
      directory = next;
    }
  }

  remove(path: string): void {
    const entry = this.get(path);
    if (entry === this.#root) throw new Error('The root directory cannot be removed');
    const [parent, name] = this.#split(path);
    this.#size -= sizeOf(name, entry);
    parent.delete(name);
  }

  #split(path: string): [Directory, string] {
    const names = namesOf(path);
    const name = names.pop()!;
    return [this.directory('/' + names.join('/')), name];
  }

  #append(file: File, text: string): void {
    this.#reserve(text.length);
    file.text += text;
  }

  #reserve(size: number): void {
    if (this.#size + size > MAX_TREE_SIZE)
      throw new Error('No space left: the files may hold 8 million characters in all');
    this.#size += size;
  }
}
