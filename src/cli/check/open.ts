import { parseHtml } from './browser/parse.js';
import { visit, type Unanswered } from './browser/window.js';
import { readPage, type Page } from './page.js';
import type { Found } from './posts/find.js';
import { htmlPost } from './posts/html.js';
import { markdownPost } from './posts/markdown.js';
import { isHtml } from './posts/names.js';
import type { Post } from './posts/post.js';
import { SavedText } from './posts/saved-text.js';

export interface Opened {
  readonly post: Post;
  readonly page: Page;
  readonly unanswered: Unanswered;
}

/** Loads a file's bytes as the current page. */
export function openPost({ path, site }: Found, bytes: Uint8Array): Opened {
  const saved = new SavedText(bytes, isHtml(path));
  const post = isHtml(path) ? htmlPost(saved) : markdownPost(saved, /\.mdx$/i.test(path));
  const unanswered = visit(parseHtml(post.html), site, path);
  return { post, page: readPage(post), unanswered };
}
