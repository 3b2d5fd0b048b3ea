export type Kind = 'file' | 'directory' | 'symlink';

/** Times are nanoseconds since 1970, which a number cannot hold exactly. */
export interface Attributes {
  /** Permission bits. They are kept for programs that ask, and forbid nothing. */
  mode: number;
  /** Set on creation and on request. Reading leaves it alone. */
  accessed: bigint;
  modified: bigint;
  changed: bigint;
}

export interface Stat extends Readonly<Attributes> {
  readonly id: number;
  readonly kind: Kind;
  readonly size: number;
  /** How many entries name it. */
  readonly links: number;
}

const EMPTY = new Uint8Array(0);

/** A file, directory or symbolic link, apart from its names. Only a `Store` changes one. */
export class Inode {
  /** A file's content or a link's target, and after `size` some room to grow, all zeros. */
  bytes = EMPTY;
  size = 0;
  links = 0;
  /** How many open files refer to it. */
  opened = 0;
  readonly entries = new Map<string, Inode>();
  /** Where a directory is. The root, and one that was removed, are nowhere. */
  place?: { parent: Inode; name: string };

  constructor(
    readonly id: number,
    readonly kind: Kind,
    public attributes: Readonly<Attributes>,
  ) {}

  get isDirectory(): boolean {
    return this.kind === 'directory';
  }

  /** What a symbolic link points to. */
  get target(): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.view());
  }

  /** Part of the content, valid until the next write. */
  view(start = 0, end = this.size): Uint8Array {
    return this.bytes.subarray(start, Math.min(end, this.size));
  }

  /** Whether `other` is this directory, or one below it. */
  contains(other: Inode | undefined): boolean {
    while (other && other !== this) other = other.place?.parent;
    return other === this;
  }

  stat(): Stat {
    const { id, kind, size, links, attributes } = this;
    return { id, kind, size, links, ...attributes };
  }
}

export function toNanoseconds(milliseconds: number): bigint {
  const whole = Math.floor(milliseconds);
  return BigInt(whole) * 1_000_000n + BigInt(Math.round((milliseconds - whole) * 1e6));
}

export function toMilliseconds(nanoseconds: bigint): number {
  return Number(nanoseconds / 1_000_000n) + Number(nanoseconds % 1_000_000n) / 1e6;
}
