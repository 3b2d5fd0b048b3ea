import type { Edit, SavedText } from './saved-text.js';

/** A Markdown or HTML file, as the page that it becomes, with the way back from the page to the file. */
export interface Post {
  readonly saved: SavedText;
  readonly html: string;
  readonly isMarkdown: boolean;
  /** The line of the file, from 0, that gave this offset in the HTML. */
  lineAt(offset: number): number;
  /** The edits that give the element these lines. Throws if it cannot hold them. */
  rewrite(element: Element, lines: readonly string[]): Edit[];
}

const FRONT_MATTER =
  /^(?:---[ \t]*[\r\n](?:[^]*?[\r\n])?(?:---|\.\.\.)|\+\+\+[ \t]*[\r\n](?:[^]*?[\r\n])?\+\+\+)[ \t]*(?=[\r\n]|$)/;

/** The text with spaces in the place of a site generator's settings, so that nothing else moves. */
export function withoutFrontMatter(text: string): string {
  return text.replace(FRONT_MATTER, (settings) => settings.replace(/[^\r\n]/g, ' '));
}
