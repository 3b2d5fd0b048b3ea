/**
 * The command line's grammar, a small part of the POSIX shell's:
 *
 *     line     = (pipeline (";" | newline | "&&" | "||"))* pipeline?
 *     pipeline = command ("|" command)*
 *     command  = (word | redirection)+
 */

/** Text, or a variable's name. Quoted parts are neither split nor matched against files. */
export interface Part {
  readonly text: string;
  readonly quoted: boolean;
  readonly isVariable?: boolean;
}

export type Word = readonly Part[];

export interface Redirection {
  /** Such as `<`, `>>`, `2>` or `2>&1`. */
  readonly operator: string;
  readonly target?: Word;
}

export interface Invocation {
  readonly words: Word[];
  readonly redirections: Redirection[];
}

export interface Step {
  /** What joins it to the step before. */
  readonly joint: string;
  readonly pipeline: Invocation[];
}

/** Parsing is not paused, and nobody types more. */
const MAX_LINE_LENGTH = 100_000;

const BLANK = /(?:[^\S\n]|\\\n|\u200b)*(?:#.*)?/y;
const OPERATOR = /2>&1|1?>&2|&&|\|\||[12]?>>?|<<?|[|;\n&()`]/y;
const VARIABLE = /\$(?:([a-z_]\w*|\?)|\{([a-z_][\w-]*|\?)\})/iy;
const WORD_END = /[\s|;&<>()`]/;
/** A phone's keyboard curls quotes as they are typed. */
const QUOTES = ['"“”', "'‘’"];

class Scanner {
  #at = 0;

  constructor(readonly text: string) {}

  /** The next operator or word; undefined at the end. */
  next(): string | Word | undefined {
    this.#match(BLANK);
    if (this.#at >= this.text.length) return undefined;
    const operator = this.#match(OPERATOR)?.[0];
    if (operator && /^(<<|[&()`])$/.test(operator))
      throw new Error(`${operator} is not supported here: quote it to use it as text`);
    return operator ?? this.#word();
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #word(): Word {
    const parts: Part[] = [];
    const add = (text: string, quoted: boolean): void => {
      const last = parts.at(-1);
      if (last && last.quoted === quoted && !last.isVariable) text = parts.pop()!.text + text;
      parts.push({ text, quoted });
    };
    let closers = '';
    while (this.#at < this.text.length && (closers || !WORD_END.test(this.text[this.#at]))) {
      const literal = closers[0] === "'";
      const variable = !literal && this.#match(VARIABLE);
      if (variable) {
        parts.push({ text: variable[1] ?? variable[2], quoted: !!closers, isVariable: true });
        continue;
      }
      const char = this.text[this.#at++];
      const next = this.text[this.#at] ?? '';
      const family = QUOTES.find((quotes) => quotes.includes(char));
      if (closers.includes(char)) closers = '';
      else if (family && !closers) {
        closers = char === family[0] ? char : family;
        add('', true);
      } else if (char === '\\' && !literal && next && (!closers || '$"\\`\n'.includes(next))) {
        this.#at++;
        if (next !== '\n') add(next, true);
      } else if (char === '$' && !literal && /[({]/.test(next))
        throw new Error(`only $NAME and \${NAME} can be expanded, not $${next}…`);
      else add(char, !!closers);
    }
    if (closers) throw new Error(`unclosed quote: ${closers[0]}`);
    return parts;
  }
}

/** Throws a message for a line that is not well formed. */
export function parse(line: string): Step[] {
  if (line.length > MAX_LINE_LENGTH)
    throw new Error('line too long: the limit is 100,000 characters');
  const scanner = new Scanner(line);
  let token = scanner.next();
  const unexpected = (): never => {
    throw new Error(
      `syntax error: unexpected ${token === undefined || token === '\n' ? 'end of line' : token}`,
    );
  };

  const command = (): Invocation => {
    const { words, redirections }: Invocation = { words: [], redirections: [] };
    while (token === '\n') token = scanner.next();
    for (; token !== undefined; token = scanner.next()) {
      if (typeof token !== 'string') words.push(token);
      else if (!/[<>]/.test(token)) break;
      else if (token.includes('&')) redirections.push({ operator: token });
      else {
        const operator: string = token;
        token = scanner.next();
        redirections.push({ operator, target: typeof token === 'object' ? token : unexpected() });
      }
    }
    return words.length || redirections.length ? { words, redirections } : unexpected();
  };

  const steps: Step[] = [];
  for (let joint = ';'; ; token = scanner.next()) {
    if (joint === ';' && token === '\n') continue;
    if (joint === ';' && token === undefined) return steps;
    const pipeline = [command()];
    while (token === '|') {
      token = scanner.next();
      pipeline.push(command());
    }
    steps.push({ joint, pipeline });
    joint = token === '&&' || token === '||' ? token : ';';
  }
}
