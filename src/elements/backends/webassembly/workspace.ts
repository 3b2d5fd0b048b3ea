/** The files that an element's programs see. */
import { FileSystem } from '../../../files/index.js';
import { abortable, messageOf } from '../../../process/program.js';
import { Turns } from '../../../process/turns.js';
import type { ShellIo } from '../../../shell/index.js';
import { bytesOf } from '../../page/declared-files.js';
import type { DeclaredFile } from '../../page/markup.js';
import type { RunIo } from '../backend.js';

export class Workspace {
  readonly files: FileSystem;
  /** The working directory. */
  readonly cwd: string;
  /** Snippets that share files take turns, so that each sees all that the one before it did. */
  readonly turns = new Turns();
  /** What each declared file was made from. A program's changes to one stand until that is new. */
  readonly #provided = new Map<string, string>();

  constructor(files?: FileSystem, cwd = '/') {
    this.files = files ?? new FileSystem();
    this.cwd = cwd;
    if (!files) this.files.makeDirectories('/tmp');
  }

  has(name: string): boolean {
    try {
      return !!this.files.find(this.path(name), { follow: false });
    } catch {
      return false;
    }
  }

  path(name: string): string {
    return name.startsWith('/') ? name : `${this.cwd}/${name.replace(/^~\//, '')}`;
  }

  /** Makes or replaces a file, and the directories above it. */
  write(name: string, bytes: Uint8Array): void {
    const path = this.path(name);
    this.files.makeDirectories(path.replace(/[^/]*$/, ''));
    this.files.writeFile(path, bytes);
  }

  /** Adds declared files, and downloads the linked ones. Of two with one name, the later counts. */
  async provide(declared: readonly DeclaredFile[], io: RunIo): Promise<void> {
    const { signal } = io;
    const latest = new Map(declared.map((file) => [file.name, file]));
    const adding = [...latest].map(async ([name, file]) => {
      const source = file.url ?? file.text;
      if (this.#provided.get(name) === source) return;
      const warn = (message: string): void => io.notify(message, 'error');
      try {
        this.write(name, await bytesOf(file, { signal, warn }));
      } catch (cause) {
        throw new Error(`data-file="${name}": ${messageOf(cause)}`, { cause });
      }
      this.#provided.set(name, source);
    });
    if (adding.length) await io.load(Promise.all(adding));
  }
}

const named = new Map<string, Workspace>();

/** That of the `data-session`, or else a new one. */
export function workspaceFor(session?: string): Workspace {
  if (!session) return new Workspace();
  if (!named.has(session)) named.set(session, new Workspace());
  return named.get(session)!;
}

/** A terminal's own files, all fetched, since a program cannot wait for one. */
export async function workspaceOfShell({ context, signal }: ShellIo): Promise<Workspace> {
  await abortable(context.files.fetchAll(), signal);
  return new Workspace(context.files.system, context.cwd);
}
