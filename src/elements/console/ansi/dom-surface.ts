import { create } from '../../page/dom.js';
import type { Lines, Piece } from '../lines.js';
import type { Surface } from './emulator.js';

const LINK = /((?:https?:\/\/|mailto:)[^\s<>"]*[^\s<>".,;:!?')\]])/;

function linkify(text: string): (Node | string)[] {
  return text
    .split(LINK)
    .map((href, i) =>
      i % 2 ? create('a', { href, target: '_blank', rel: 'noopener noreferrer' }, href) : href,
    );
}

const MAX_MODELS = 1000;
const models = new Map<string, HTMLElement>();

/** Copying a span is far quicker than styling one. */
function styledSpan(css: string): HTMLElement {
  if (models.size > MAX_MODELS) models.clear();
  let model = models.get(css);
  if (!model) {
    models.set(css, (model = create('span')));
    model.style.cssText = css;
  }
  return model.cloneNode() as HTMLElement;
}

/** A console's lines, as an emulator edits them. A program's own node counts as a line, and is left alone. */
export class DomSurface implements Surface {
  readonly #lines: Lines;
  readonly #makesLinks: boolean;

  constructor(lines: Lines, makesLinks: boolean) {
    this.#lines = lines;
    this.#makesLinks = makesLinks;
  }

  get count(): number {
    const { node, open } = this.#lines;
    return node.childNodes.length + (open ? 0 : 1);
  }

  append(piece: Piece, line?: HTMLElement): void {
    const content = this.#makesLinks ? linkify(piece.text) : undefined;
    this.#lines.append(piece, line, content, piece.css ? styledSpan(piece.css) : undefined);
  }

  newLine(): void {
    this.#lines.newLine();
  }

  read(index: number): Piece[] {
    return [...(this.#line(index)?.childNodes ?? [])].flatMap((node) => {
      const text = node.textContent!.replace('\n', '');
      const { className, style } = node as Partial<HTMLElement>;
      return text ? { text, style: className || undefined, css: style?.cssText ?? '' } : [];
    });
  }

  replace(index: number, pieces: readonly Piece[]): void {
    const lines = this.#lines;
    const isLast = index === this.count - 1;
    const line = this.#line(index);
    if (!line && !isLast) return;
    if (line) lines.empty(line);
    for (const piece of pieces) this.append(piece, line);
    if (!isLast) lines.append({ text: '\n' }, line);
  }

  truncate(count: number): void {
    const lines = this.#lines;
    if (!count) return lines.clear();
    // The last line that is kept is empty, and so needs no element.
    for (let index = this.count - 1; index >= count - 1; index--) {
      const line = this.#line(index);
      if (line) lines.empty(line);
      line?.remove();
    }
    lines.open = undefined;
  }

  #line(index: number): HTMLElement | undefined {
    const line = this.#lines.node.children[index] as HTMLElement | undefined;
    return line && !this.#lines.views.has(line) ? line : undefined;
  }
}
