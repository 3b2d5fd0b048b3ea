import {
  jsonList,
  seconds,
  text,
  textUnlessOff,
  toggle,
  url,
  words,
  type DataOf,
} from './attribute-types.js';

/** The `data-*` attributes of every element. Each comment is the attribute's line in the manual. */
export const COMMON_ATTRIBUTES = {
  /** URL of source: the runner's program, or set-up code for the others. */
  src: url,
  /** A language that the page declares with `<simia-language>`; simia by default. */
  lang: text,
  /** URL of a WebAssembly program to run instead of simia. */
  href: url,
  /** URL of the `wasm_exec.js` of the compiler that built `data-href`. */
  exec: text,
  /** The program's arguments, as a JSON array of strings or numbers. */
  args: jsonList,
  /** The name that a WebAssembly program sees as its own. */
  argv0: text,
  /** With `data-href`, in a worker: the global function that the program sets, called with each entry. */
  eval: text,
  /** With `data-href`: an exported function to call with the numbers in `data-args` or the input. */
  call: text,
  /** Elements with one name, and the same grant, share their bindings; with another language, their files. */
  session: text,
  /** Bindings are immutable unless declared `mut`. */
  strict: toggle(),
  /** Seconds that code in simia or a declared language may compute without waiting: 30 by default, 0 for no limit. */
  timeout: seconds(30),
  /** A key under which history and edits survive a reload. */
  persist: textUnlessOff,
  /** `auto`, `light` or `dark`. `auto` suits the page around the element. */
  theme: {
    ...text,
    problem: (name: string) => !/^(auto|light|dark|)$/.test(name) && 'must be auto, light or dark.',
  },
  /** `off` makes long lines of code and output scroll sideways, as a banner or a table needs. */
  wrap: toggle(true),
  /** `off` never generates JavaScript. */
  jit: toggle(true),
  /** `js` lets the reader's code reach the page, if the script tag allows it too. */
  allow: {
    ...words,
    problem: (list: string) => words.parse(list).some((grant) => grant !== 'js') && 'must be "js".',
  },
};

export type CommonData = DataOf<typeof COMMON_ATTRIBUTES>;

/** A program's environment: the element's `data-*` attributes, declared or not. */
export function readEnv(element: Element): Record<string, string> {
  const variables = [...element.attributes].filter(({ name }) =>
    /^data-(?!(href|args|argv0)$)/.test(name),
  );
  return Object.fromEntries(variables.map(({ name, value }) => [name.slice(5), value]));
}
