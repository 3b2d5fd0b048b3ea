/**
 * `simia check`. Each post (`posts/`) is parsed into a page, in a stand-in for a browser (`browser/`).
 * The elements' own code then finds its snippets and runs them, and `Judge` decides on each.
 */
import { readFileSync } from 'node:fs';
import { causeOf } from '../loader.js';
import type { CheckFlags } from './arguments.js';
import { locationOf } from './browser/parse.js';
import { Judge, type Finding } from './judge.js';
import { openPost, type Opened } from './open.js';
import type { Snippet } from './page.js';
import { findPosts, type Found } from './posts/find.js';
import { hasProgram } from './program.js';
import { Report, type PostReport } from './report.js';
import { updatePost } from './update.js';

/** A message if any of the snippet's text was misread. The prose around it may be in any encoding. */
function misreadingOf({ element, output }: Snippet, { post }: Opened): string | undefined {
  for (const part of [element, ...element.querySelectorAll('pre'), output]) {
    const location = part && locationOf(part);
    const problem =
      location &&
      post.saved.misreading(post.lineAt(location.startOffset), post.lineAt(location.endOffset - 1));
    if (problem) return problem;
  }
  return undefined;
}

async function checkPost(found: Found, flags: CheckFlags): Promise<PostReport> {
  const bytes = readFileSync(found.path);
  const opened = openPost(found, bytes);
  const { page, unanswered } = opened;
  // A whole page says for itself which snippets share.
  const judge = new Judge(page, unanswered, !!flags.session && page.isPartial);
  const findings = new Map<Snippet, Finding[]>();
  for (const snippet of page.snippets.filter(hasProgram)) {
    const message = misreadingOf(snippet, opened);
    findings.set(snippet, message ? [{ kind: 'failed', message }] : await judge.judge(snippet));
  }
  judge.close();
  if (flags.update) updatePost(found, bytes, opened, findings);
  return { findings, strays: page.strays };
}

/** Gives the exit status. Throws if a path cannot be used. */
export async function checkPosts(paths: readonly string[], flags: CheckFlags): Promise<number> {
  const report = new Report();
  for (const found of findPosts(paths)) {
    try {
      report.addPost(found.path, await checkPost(found, flags));
    } catch (error) {
      report.addUnread(found.path, causeOf(error));
    }
  }
  return report.finish(paths);
}
