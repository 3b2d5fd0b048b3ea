// The pages of docs/ that are generated from the code. A test checks that they are current.
import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { LABELS } from '../build/elements/base/labels.js';
import { TOOL_LABELS } from '../build/elements/runner/tools/labels.js';
import { GROUPS } from '../build/language/builtins/index.js';
import { CONSTANTS, FUNCTIONS } from '../build/language/math/members.js';

const NOTICE = '<!-- Written by `npm run docs`. -->';
const cell = (text = '') => text.replaceAll('|', '\\|').replaceAll('\n', ' ');

function table(title, head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map(
    (row) => `| ${row.map(cell).join(' | ')} |`,
  );
  return rows.length ? `${title}\n\n${lines.join('\n')}\n\n` : '';
}

function builtins() {
  const groups = Object.entries(GROUPS).map(([title, group]) =>
    table(
      `## ${title}`,
      ['Built-in', 'Gives or does'],
      group.map(({ signature, help }) => [`\`${signature}\``, help]),
    ),
  );
  const math = table(
    '## The math module\n\nAfter `import "math"`, these are `math.pi` and so on. It works everywhere, and also holds the built-ins of [Numbers](#numbers).',
    ['Name', 'Gives'],
    [...CONSTANTS, ...FUNCTIONS.map(({ signature, help }) => [signature, help])].map(
      ([name, help]) => [`\`${name}\``, help],
    ),
  );
  const legend =
    'A `?` marks an optional argument, and `...` any number. A range serves wherever an array does. `help()` lists these at a prompt.';
  return `# Built-ins\n\n${legend}\n\n${groups.join('')}${math}`;
}

const LISTS = {
  attributes: 'Attribute',
  members: 'Property or method',
  events: 'Event',
  cssParts: 'Part',
  cssProperties: 'CSS property',
};

function tables(element, keep) {
  const label = ({ name, kind, parameters = [] }) =>
    kind === 'method'
      ? `${name}(${parameters.map((parameter) => parameter.name + (parameter.optional ? '?' : '')).join(', ')})`
      : name;
  return Object.entries(LISTS)
    .map(([list, head]) =>
      table(
        '',
        [head, 'Meaning'],
        element[list].filter(keep).map((item) => [`\`${label(item)}\``, item.description]),
      ),
    )
    .join('');
}

function elements() {
  const all = JSON.parse(readFileSync('dist/custom-elements.json')).modules.map(
    ({ declarations }) => declarations[0],
  );
  const has = (element, item) =>
    Object.keys(LISTS).some((list) =>
      element[list].some(
        ({ name, description }) => name === item.name && description === item.description,
      ),
    );
  const language = all.find(({ tagName }) => tagName === 'simia-language');
  const running = all.filter((element) => element !== language);
  const isCommon = (item) => running.every((element) => has(element, item));
  const section = (element, keep) =>
    `## \`<${element.tagName}>\`\n\n${element.description}\n\n${tables(element, keep)}`;
  const own = [
    ...running.map((element) => section(element, (item) => !isCommon(item))),
    section(language, () => true),
  ];
  const words = table(
    '## Words\n\nEach can be [replaced](embedding.md#translating-the-words).',
    ['Name', 'Text'],
    Object.entries({ ...LABELS, ...TOOL_LABELS }).map(([name, text]) => [`\`${name}\``, text]),
  );
  const rules =
    'A switch is on when present, unless its value is `false` or `off`, in any letter case. Every `data-*` attribute but `href`, `args` and `argv0` is also an environment variable of the program, named without the prefix; a `<simia-language>` has `data-env` instead. A value that cannot be used shows a message in the element.';
  return `# Element reference\n\n${rules}\n\n## Every element\n\nThese belong to the REPL, the runner and the terminal. [\`<simia-language>\`](#simia-language) has only its own.\n\n${tables(running[0], isCommon)}${own.join('')}${words}`;
}

export async function referencePages() {
  const pages = { 'docs/builtins.md': builtins(), 'docs/elements.md': elements() };
  for (const path in pages)
    pages[path] = await format(`${NOTICE}\n\n${pages[path]}`, { parser: 'markdown' });
  return pages;
}
