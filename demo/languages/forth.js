// A tiny Forth. The kit calls `evaluate` with each snippet or entry, and shows what it returns or throws.
const stack = [];
const loops = [];
let printed = '';

function pop() {
  if (!stack.length) throw new Error('the stack is empty');
  return stack.pop();
}

/** A word that takes as many numbers as `action` has parameters, and leaves what it returns. */
const primitive = (action) => () => {
  const taken = Array.from({ length: action.length }, pop).reverse();
  stack.push(...[action(...taken) ?? []].flat());
};
const print = (text) => void (printed += text);

const PRIMITIVES = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  mod: (a, b) => a % b,
  '=': (a, b) => -Number(a === b),
  '<': (a, b) => -Number(a < b),
  '>': (a, b) => -Number(a > b),
  dup: (a) => [a, a],
  drop: (a) => void a,
  swap: (a, b) => [b, a],
  over: (a, b) => [a, b, a],
  i: () => loops.at(-1),
  '.': (a) => print(`${a} `),
  emit: (a) => print(String.fromCodePoint(a)),
  cr: () => print('\n'),
};
const words = new Map(
  Object.entries(PRIMITIVES).map(([name, action]) => [name, primitive(action)]),
);

/** Words that read the ones after them. Each returns the step to run. */
const STRUCTURES = {
  ':'(tokens) {
    const name = tokens.shift()?.text;
    words.set(name, compile(tokens, ';').run);
    return () => {};
  },
  if(tokens) {
    const yes = compile(tokens, 'else', 'then');
    const no = yes.end === 'else' ? compile(tokens, 'then') : undefined;
    return () => (pop() ? yes : no)?.run();
  },
  do(tokens) {
    const body = compile(tokens, 'loop');
    return () => {
      for (let index = pop(), limit = pop(); index < limit; index++) {
        loops.push(index);
        body.run();
        loops.pop();
      }
    };
  },
};

/** Compiles the tokens up to one of `ends`, or with none all of them. */
function compile(tokens, ...ends) {
  const steps = [];
  let token;
  while ((token = tokens.shift()) && !ends.includes(token.text)) {
    const { text, line } = token;
    if (Object.hasOwn(STRUCTURES, text)) steps.push(STRUCTURES[text](tokens));
    else if (words.has(text)) steps.push(words.get(text));
    else if (/^-?\d+$/.test(text)) steps.push(() => stack.push(Number(text)));
    // An error in this form marks its line in the editor.
    else throw new Error(`main.forth:${line}: unknown word ${text}`);
  }
  if (ends.length && !token) throw new Error(`missing ${ends.at(-1)}`);
  return { run: () => steps.forEach((step) => step()), end: token?.text };
}

export function evaluate(code) {
  const tokens = code.split('\n').flatMap((source, index) => {
    const texts = source.replace(/\\.*/, '').match(/\S+/g) ?? [];
    return texts.map((text) => ({ text, line: index + 1 }));
  });
  printed = '';
  compile(tokens).run();
  return printed;
}
