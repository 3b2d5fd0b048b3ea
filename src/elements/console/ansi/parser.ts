/* eslint-disable no-control-regex -- escape sequences are made of control characters */

export type Token =
  | { readonly kind: 'text'; readonly text: string }
  /** A control character, or ESC and one more character. */
  | { readonly kind: 'control' | 'escape'; readonly code: string }
  /** `ESC [`, parameters and a final letter. A private one keeps its marks among the parameters. */
  | { readonly kind: 'csi'; readonly code: string; readonly parameters: string }
  /** `ESC ]` and a command for the window. */
  | { readonly kind: 'osc'; readonly command: string };

/** Longer parameters and commands are cut, so that one that never ends takes no memory. */
const MAX_COLLECTED = 200;

const TEXT = /[^\0-\x1f\x7f-\x9f]+/y;

/**
 * Divides a terminal's output into text and sequences, by the states of a DEC VT500. It keeps its
 * state between calls, so a sequence may be split anywhere.
 */
export class Parser {
  /** A `string` is one that no console acts on, such as a DCS. */
  #state: 'text' | 'escape' | 'csi' | 'osc' | 'string' = 'text';
  #collected = '';

  *parse(chunk: string): Generator<Token> {
    for (let at = 0; at < chunk.length;) {
      TEXT.lastIndex = at;
      const text = this.#state === 'text' && TEXT.exec(chunk)?.[0];
      if (text) {
        at += text.length;
        yield { kind: 'text', text };
        continue;
      }
      const char = chunk[at++];
      // A C1 control is short for ESC and a letter.
      const isC1 = char >= '\x80' && char <= '\x9f';
      for (const each of isC1 ? ['\x1b', String.fromCharCode(char.charCodeAt(0) - 64)] : [char]) {
        const token = this.#step(each);
        if (token) yield token;
      }
    }
  }

  #step(char: string): Token | undefined {
    const [state, collected] = [this.#state, this.#collected];
    const isCancel = char === '\x18' || char === '\x1a';
    if (char === '\x1b' || isCancel || (state === 'osc' && char === '\x07')) {
      this.#enter(char === '\x1b' ? 'escape' : 'text');
      return state === 'osc' && !isCancel ? { kind: 'osc', command: collected } : undefined;
    }
    if (state === 'osc' || state === 'string') return this.#collect(char);
    if (char < ' ' || char === '\x7f') return { kind: 'control', code: char };
    if (char < (state === 'csi' ? '@' : '0')) return this.#collect(char);

    this.#enter('text');
    if (state === 'csi') return { kind: 'csi', code: char, parameters: collected };
    // With characters between, it picks a character set or the like.
    if (collected) return undefined;
    if (char === '[') this.#enter('csi');
    else if (char === ']') this.#enter('osc');
    else if ('PX^_'.includes(char)) this.#enter('string');
    else return { kind: 'escape', code: char };
  }

  #enter(state: 'text' | 'escape' | 'csi' | 'osc' | 'string'): void {
    this.#state = state;
    this.#collected = '';
  }

  #collect(char: string): undefined {
    if (this.#collected.length < MAX_COLLECTED) this.#collected += char;
  }
}
