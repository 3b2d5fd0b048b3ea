/**
 * Text becomes tokens (lexer.ts), and tokens a tree (ast.ts) in which each node has its offset.
 * The parser is recursive descent, with precedence climbing for operators. It stops at the first
 * error. Pipes, members, `fn name` and `import` are rewritten here into calls, indexes and `let`.
 */
import { MAX_NESTING } from '../limits.js';
import type * as ast from './ast.js';
import { depthChange, tokenize, type Token } from './lexer.js';
import { readName, readNumber, readString } from './literals.js';
import type { Source } from './source.js';
import { atOnce, type Steps } from './steps.js';
import { Tokens } from './tokens.js';

const LEVELS = ['|>', '||', '&&', '== !=', '< <= > >= in', '..', '+ - | ^', '* / % << >> &'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, i) => level.split(' ').map((operator) => [operator, i + 1] as const)),
);
const CONSTANTS: Record<string, ast.Literal> = { true: true, false: false, nil: null };

export interface Parsed {
  readonly program: ast.Block;
  readonly hasPatterns: boolean;
}

class Parser extends Tokens {
  /** Whether there is anything for ../patterns to rewrite. */
  #hasPatterns = false;
  #depth = -1;
  /** Inside brackets a line break cannot start a statement. */
  #bracketed = false;

  /** program = statement* */
  *program(): Steps<Parsed> {
    yield* this.read();
    return { program: yield* this.#statements(''), hasPatterns: this.#hasPatterns };
  }

  *#statements(closer: string): Steps<ast.Block> {
    const statements: ast.Statement[] = [];
    while (!this.sees(closer)) {
      if (this.peek().kind === 'end') this.expect(closer);
      if (!this.accept(';')) statements.push(this.#statement());
      yield this.peek().start;
    }
    return statements;
  }

  /** block = "{" statement* "}" */
  #block(): ast.Block {
    this.expect('{');
    return this.#enclosed(false, '}', () => atOnce(this.#statements('}')));
  }

  #enclosed<T>(bracketed: boolean, closer: string, parse: () => T): T {
    const outer = this.#bracketed;
    this.#bracketed = bracketed;
    const result = parse();
    this.#bracketed = outer;
    if (closer) this.expect(closer);
    return result;
  }

  /** statement = "pub"? (let | "fn" name function) | import | "return" expression? | "break" | "continue" | expression */
  #statement(): ast.Statement {
    const at = this.peek().start;
    const exported = this.accept('pub');
    if (exported && this.#depth >= 0) this.fail('pub is only allowed at the top level', at);
    if (this.accept('let')) {
      const variable = this.#declaration();
      this.expect('=');
      let value = this.#expression();
      if (value.kind === 'fn') value = { ...value, name: variable.name };
      return { kind: 'let', at, variable, value, exported };
    }
    if (this.sees('fn') && this.peek(1).kind === 'name') {
      const start = this.next().start;
      const variable = this.#declaration();
      this.#descend();
      const value = this.#function(start, variable.name);
      this.#depth--;
      return { kind: 'let', at, variable, value, exported };
    }
    if (exported) this.expected('"let" or a named "fn"');
    if (this.accept('import')) return this.#import(at);
    if (this.accept('break')) return { kind: 'break', at };
    if (this.accept('continue')) return { kind: 'continue', at };
    if (!this.accept('return')) return this.#expression();
    const bare = ['}', ';', ',', '', 'let'].includes(this.peek().text);
    return { kind: 'return', at, value: bare ? undefined : this.#expression() };
  }

  /** import = "import" string ("as" name)? */
  #import(at: number): ast.Let {
    const token = this.peek();
    if (token.kind !== 'string' || depthChange(token)) this.expected('a plain string');
    const specifier = readString(this, this.next());
    const name = this.accept('as') ? this.#name() : specifier.replace(/^.*[/\\]|\.simia$/g, '');
    const [first] = tokenize(name);
    if (first.kind !== 'name' || first.text !== name) {
      this.fail(`"${name}" cannot be a module's name`, token.start);
    }
    const variable = { kind: 'name', at, name, mutable: false } as const;
    const value = { kind: 'import', at: token.start, specifier } as const;
    return { kind: 'let', at, variable, value, exported: false };
  }

  #name(): string {
    return this.peek().kind === 'name' ? readName(this.next()) : this.expected('a name');
  }

  /** declaration = "mut"? name | array | hash */
  #declaration(): ast.Declaration {
    const mutable = this.accept('mut');
    const { start: at, text } = this.peek();
    if (mutable || (text !== '[' && text !== '{'))
      return { kind: 'name', at, name: this.#name(), mutable };
    this.#hasPatterns = true;
    return { kind: 'name', at, name: `$${at}`, mutable, pattern: this.#primary() };
  }

  #descend(): void {
    if (++this.#depth > MAX_NESTING) {
      this.fail(`nested too deeply: the limit is ${MAX_NESTING} levels`, this.peek().start);
    }
  }

  /** expression = operators (("=" | "+=" | "<<=" | …) expression)? */
  #expression(): ast.Expression {
    const outer = this.#depth;
    this.#descend();
    let node = this.#operators(0);
    const { kind, text, start } = this.peek();
    if (kind === 'operator' && /^([-+*/%&|^]|<<|>>)?=$/.test(text)) {
      if (text === '=' && /array|hash/.test(node.kind)) this.#hasPatterns = true;
      else if (node.kind !== 'name' && node.kind !== 'index') {
        this.fail('only a name, an element or a member can be assigned', start);
      }
      this.next();
      const operator = text.slice(0, -1);
      node = { kind: 'assign', at: start, target: node, operator, value: this.#expression() };
    }
    this.#depth = outer;
    return node;
  }

  #startsStatement({ startsLine, text, start }: Token): boolean {
    if (!startsLine || this.#bracketed) return false;
    return text === '(' || text === '[' || (text === '-' && /\S/.test(this.source.text[start + 1]));
  }

  /** operators = unary (operator unary | "|>" pipe)*, taking only those tighter than `floor` */
  #operators(floor: number): ast.Expression {
    const outer = this.#depth;
    let left = this.#unary();
    for (;;) {
      const token = this.peek();
      const precedence = PRECEDENCE.get(token.text) ?? 0;
      if (precedence <= floor || this.#startsStatement(token)) break;
      this.next();
      if (token.text === '|>') {
        this.#descend();
        left = this.#pipe(left);
      } else {
        const right = this.#operators(precedence);
        left = { kind: 'binary', at: token.start, operator: token.text, left, right };
      }
    }
    this.#depth = outer;
    return left;
  }

  /** pipe = primary member* arguments? postfix* */
  #pipe(subject: ast.Expression): ast.Expression {
    const callee = this.#postfix(this.#primary(), false);
    const rest = !this.#startsStatement(this.peek()) && this.accept('(') ? this.#items(')') : [];
    return this.#postfix({ kind: 'call', at: callee.at, callee, args: [subject, ...rest] }, true);
  }

  /** unary = ("!" | "-" | "~") unary | primary postfix* */
  #unary(): ast.Expression {
    const { text, start: at } = this.peek();
    if (!['!', '-', '~'].includes(text)) return this.#postfix(this.#primary(), true);
    this.next();
    if (text === '-' && this.peek().kind === 'number') {
      return this.#postfix(
        { kind: 'literal', at, value: readNumber(this, this.next(), true) },
        true,
      );
    }
    this.#descend();
    const value = this.#unary();
    this.#depth--;
    return { kind: 'unary', at, operator: text, value };
  }

  /** postfix = "(" items ")" | "[" expression "]" | "." word */
  #postfix(node: ast.Expression, takesCalls: boolean): ast.Expression {
    const outer = this.#depth;
    for (let links = 0; !this.#startsStatement(this.peek()); links++) {
      const at = this.peek().start;
      if (takesCalls && this.accept('(')) {
        node = { kind: 'call', at: node.at, callee: node, args: this.#items(')') };
      } else if (this.accept('[')) {
        const key = this.#enclosed(true, ']', () => this.#expression());
        node = { kind: 'index', at, subject: node, key };
      } else if (this.accept('.')) {
        const word = this.peek();
        if (word.kind !== 'name' && word.kind !== 'keyword') this.expected('a name');
        const key = { kind: 'literal', at, value: readName(this.next()) } as const;
        node = { kind: 'index', at: word.start, subject: node, key };
      } else break;
      if (links > 0) this.#descend();
    }
    this.#depth = outer;
    return node;
  }

  /** list = (element ("," element)* ","?)? closer */
  #list<T>(closer: string, element: () => T): T[] {
    return this.#enclosed(true, closer, () => {
      const elements: T[] = [];
      while (!this.sees(closer)) {
        elements.push(element());
        if (!this.accept(',') && !this.sees(closer)) this.expected(`"," or "${closer}"`);
      }
      return elements;
    });
  }

  #spread(): ast.Spread | undefined {
    const at = this.peek().start;
    return this.accept('...') ? { kind: 'spread', at, value: this.#expression() } : undefined;
  }

  /** items = list of "..."? expression */
  #items(closer: string): ast.Item[] {
    return this.#list(closer, () => this.#spread() ?? this.#expression());
  }

  /** pair = expression ":" expression | name */
  #pair(): ast.Pair {
    const key = this.#expression();
    if (key.kind === 'name' && (this.sees(',') || this.sees('}')))
      return {
        kind: 'pair',
        at: key.at,
        key: { kind: 'literal', at: key.at, value: key.name },
        value: key,
      };
    this.expect(':');
    return { kind: 'pair', at: key.at, key, value: this.#expression() };
  }

  /** primary = literal | name | string | array | hash | "(" expression ")" | function | if | for | match */
  #primary(): ast.Expression {
    const { kind, text, start: at } = this.peek();
    if (text === 'match' && this.#seesArms()) return this.#match();
    if (kind === 'name') return { kind, at, name: this.#name() };
    // It belongs only in a pattern, which is read as an expression.
    if (text === 'mut' && (this.#hasPatterns = true)) return this.#declaration();
    if (kind === 'number')
      return { kind: 'literal', at, value: readNumber(this, this.next(), false) };
    if (kind === 'string' && text[0] !== '}') return this.#string();
    if (Object.hasOwn(CONSTANTS, text))
      return { kind: 'literal', at, value: CONSTANTS[this.next().text] };
    if (this.accept('(')) return this.#enclosed(true, ')', () => this.#expression());
    if (this.accept('[')) return { kind: 'array', at, items: this.#items(']') };
    if (this.accept('{')) {
      return { kind: 'hash', at, entries: this.#list('}', () => this.#spread() ?? this.#pair()) };
    }
    if (this.accept('fn')) return this.#function(at);
    if (this.accept('if')) return this.#if(at);
    if (this.accept('for')) return this.#for(at);
    return this.expected('an expression');
  }

  /** string = piece (expression piece)* */
  #string(): ast.Expression {
    const at = this.peek().start;
    const items: ast.Expression[] = [];
    for (;;) {
      const piece = this.next();
      items.push({ kind: 'literal', at, value: readString(this, piece) });
      if (!piece.text.endsWith('{')) break;
      items.push(this.#enclosed(true, '', () => this.#expression()));
      if (this.peek().kind !== 'string' || this.peek().text[0] !== '}') this.expected('"}"');
    }
    return items.length > 1 ? { kind: 'template', at, items } : items[0];
  }

  /** function = "(" list of declaration ")" block */
  #function(at: number, name?: string): ast.Fn {
    this.expect('(');
    const parameters = this.#list(')', () => this.#declaration());
    const body = this.#block();
    return { kind: 'fn', at, name, parameters, body, end: this.peek(-1).start + 1 };
  }

  /** if = "if" expression block ("else" "if" expression block)* ("else" block)? */
  #if(at: number): ast.If {
    const branches = [];
    do {
      branches.push({ condition: this.#expression(), body: this.#block() });
      if (!this.accept('else')) return { kind: 'if', at, branches };
    } while (this.accept('if'));
    return { kind: 'if', at, branches, otherwise: this.#block() };
  }

  /** match = "match" expression "{" (expression ("if" expression)? "=>" (block | statement) ","?)* "}" */
  #match(): ast.Match {
    const at = this.next().start;
    const subject = this.#enclosed(true, '{', () => this.#expression());
    const arms: ast.Match['arms'][number][] = [];
    this.#hasPatterns = true;
    this.#enclosed(false, '}', () => {
      do {
        const pattern = this.#expression();
        const guard = this.accept('if') ? this.#expression() : undefined;
        this.expect('=>');
        const isHash =
          ['}', '...'].includes(this.peek(1).text) ||
          this.sees(':', this.past(1)) ||
          this.sees(',', 2);
        arms.push({
          pattern,
          guard,
          body: this.sees('{') && !isHash ? this.#block() : [this.#statement()],
        });
      } while ((this.accept(',') || this.peek().startsLine) && !this.sees('}'));
    });
    return { kind: 'match', at, subject, arms };
  }

  /** `match` is a name like any other, unless it is followed by an expression and then braces with a `=>` in them. */
  #seesArms(): boolean {
    const isEnd = (ahead: number): boolean =>
      this.sees('', ahead) || depthChange(this.peek(ahead)) < 0;
    const { kind, text, startsLine } = this.peek(1);
    // In `match match(x) { … }` the arms are the first one's.
    const isSubject =
      kind === 'operator' && this.peek(-1)?.text === 'match' && !this.peek().startsLine;
    if (isEnd(1) || startsLine || text === ';' || isSubject) return false;
    for (let ahead = this.past(1); !isEnd(ahead); ahead = this.past(ahead)) {
      const { text, startsLine } = this.peek(ahead);
      if (text === '{') {
        for (let inner = ahead + 1; !isEnd(inner); inner = this.past(inner))
          if (this.sees('=>', inner)) return true;
      } else if ((startsLine && text !== '|>') || (text === 'match' && !this.sees('.', ahead - 1)))
        break;
    }
    return false;
  }

  /** for = "for" (each | "(" each ")" | expression)? block;  each = declaration ("," declaration)? "in" expression */
  #for(at: number): ast.For {
    const variables: ast.Declaration[] = [];
    const wrapped = this.sees('(') && this.#seesVariables(1) && this.#parenthesesHoldHead();
    if (wrapped) this.next();
    if (this.#seesVariables(0)) {
      do variables.push(this.#declaration());
      while (variables.length < 2 && this.accept(','));
      this.expect('in');
    }
    // Whether `for [a, b] in x` takes apart or tests depends on which names are declared.
    this.#hasPatterns ||= this.sees('[', +this.sees('('));
    const endless = !variables.length && this.sees('{');
    const head = endless
      ? undefined
      : this.#enclosed(true, wrapped ? ')' : '', () => this.#expression());
    return { kind: 'for', at, variables, head, body: this.#block() };
  }

  #seesVariables(ahead: number): boolean {
    const { kind, text } = this.peek(ahead);
    const end = this.past(ahead);
    const next = this.peek(end).text;
    // Braces that can be left are an endless loop's body, whatever follows them.
    for (let inner = ahead; inner < end; inner++)
      if (/^(break|return)$/.test(this.peek(inner).text)) return false;
    if (next === 'in') return kind === 'name' || text === '{';
    return text === 'mut' || (next === ',' && (kind === 'name' || text === '['));
  }

  /** Tells `for (x in xs) {` from the condition `for (x in xs) && more {`. */
  #parenthesesHoldHead(): boolean {
    return !PRECEDENCE.has(this.peek(this.past(0)).text);
  }
}

export function parse(source: Source): Steps<Parsed> {
  return new Parser(source).program();
}
