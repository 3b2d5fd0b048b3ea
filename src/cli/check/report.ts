/** Prints what `simia check` finds, and counts it. */
import type { Finding } from './judge.js';
import type { Snippet } from './page.js';
import type { Stray } from './strays.js';

export interface PostReport {
  readonly findings: Map<Snippet, Finding[]>;
  readonly strays: readonly Stray[];
}

/** A snippet counts under the first of these that it has. */
const KINDS = ['failed', 'updated', 'skipped'] as const;

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export class Report {
  readonly #counts = { passed: 0, failed: 0, skipped: 0, updated: 0 };
  #files = 0;
  #unread = 0;
  #strays = 0;
  #warnings = 0;

  addPost(path: string, { findings, strays }: PostReport): void {
    if (findings.size) this.#files++;
    this.#strays += strays.length;
    const entries: (Finding & { line: number })[] = [];
    for (const [{ line }, list] of findings) {
      const worst = KINDS.find((kind) => list.some((finding) => finding.kind === kind));
      this.#counts[worst ?? 'passed']++;
      entries.push(...list.map((finding) => ({ ...finding, line })));
    }
    for (const stray of strays) entries.push({ ...stray, kind: 'skipped' });
    for (const { line, kind, message, details = '' } of entries.sort((a, b) => a.line - b.line)) {
      if (kind === 'warning') this.#warnings++;
      const rest = `\n${details}`.trimEnd().replaceAll('\n', '\n  ');
      console.log('%s', `${path}:${line}: ${kind}: ${message}${rest}`);
    }
  }

  addUnread(path: string, cause: string): void {
    this.#unread++;
    console.log('%s', `${path}: failed: ${cause}`);
  }

  /** Prints the counts, and gives the exit status. */
  finish(paths: readonly string[]): number {
    const counts = Object.entries(this.#counts).filter(([, count]) => count);
    const total = counts.reduce((sum, [, count]) => sum + count, 0);
    if (!total && !this.#unread)
      throw new Error(
        `no snippets in "${paths.join('", "')}". A snippet is a simia code block, or a <simia-runner>.`,
      );
    const parts = counts.map(([kind, count]) => `${count} ${kind}`);
    if (this.#warnings) parts.push(plural(this.#warnings, 'warning'));
    if (this.#strays) parts.push(`${plural(this.#strays, 'output block')} skipped`);
    if (this.#unread) parts.push(`${plural(this.#unread, 'file')} not read`);
    console.log(
      `${plural(total, 'snippet')} in ${plural(this.#files, 'file')}: ${parts.join(', ')}`,
    );
    return this.#counts.failed || this.#unread ? 1 : 0;
  }
}
