/** `--update`: rewrites the output blocks of one post. */
import { sourceOf } from '../../elements/page/markup.js';
import { expectedOf } from '../../elements/runner/tools/written.js';
import { compare } from '../../exercises/index.js';
import { causeOf } from '../loader.js';
import type { Finding } from './judge.js';
import { openPost, type Opened } from './open.js';
import { holderOf, type Page, type Snippet } from './page.js';
import type { Found } from './posts/find.js';
import type { Post } from './posts/post.js';
import { replaceFile } from './posts/replace-file.js';
import type { Edit } from './posts/saved-text.js';

/** Throws if the block, or the file's encoding, cannot hold the lines. */
function editsFor(post: Post, output: Element, lines: readonly string[]): Edit[] {
  const { saved } = post;
  const edits = post.rewrite(holderOf(output), lines);
  const added = edits.map(({ text }) => text).join('');
  const char = added.match(/\P{ASCII}/gu)?.find((char) => !saved.canHold(char));
  if (!char) return edits;
  const encoding = saved.misreading() ? 'which is not known' : saved.encoding;
  throw new Error(`the file's encoding, ${encoding}, cannot hold "${char}". Save it as UTF-8.`);
}

/** Whether `after` has the snippets of `before`, and its output blocks but for the `changed` ones. */
function readsRight(before: Page, after: Page, changed: Map<Snippet, Finding>): boolean {
  if (after.snippets.length !== before.snippets.length) return false;
  return before.snippets.every((old, index) => {
    const { element, output } = after.snippets[index];
    if (sourceOf(element) !== sourceOf(old.element)) return false;
    if (!output || !old.output) return output === old.output;
    const wanted = changed.get(old)?.remedy!.join('\n') ?? expectedOf(old.output);
    return !compare(wanted, expectedOf(output));
  });
}

function refuse(finding: Finding, error: unknown): void {
  finding.message = `its output block cannot be updated: ${causeOf(error)}`;
}

/** Applies the remedies among `findings` to the file, which held `bytes`, and notes in each how that went. */
export function updatePost(
  found: Found,
  bytes: Uint8Array,
  { post, page }: Opened,
  findings: Map<Snippet, Finding[]>,
): void {
  const edits: Edit[] = [];
  const changed = new Map<Snippet, Finding>();
  for (const [snippet, list] of findings) {
    const finding = list.find(({ remedy }) => remedy);
    if (!finding) continue;
    try {
      edits.push(...editsFor(post, snippet.output!, finding.remedy!));
      changed.set(snippet, finding);
    } catch (error) {
      refuse(finding, error);
    }
  }
  if (!changed.size) return;
  try {
    const edited = post.saved.edited(edits.sort((a, b) => a.start - b.start));
    if (!readsRight(page, openPost(found, edited).page, changed))
      throw new Error('it would not be read back as it was written. Try a fenced block, in UTF-8.');
    replaceFile(found.path, bytes, edited);
    for (const finding of changed.values())
      Object.assign(finding, { kind: 'updated', message: 'its output block was out of date' });
  } catch (error) {
    for (const finding of changed.values()) refuse(finding, error);
  }
}
