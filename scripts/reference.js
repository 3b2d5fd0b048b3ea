// The pages of docs/ that are generated from the code. A test checks that they are current.
import { format } from 'prettier';
import { HELP } from '../build/language/builtins/help.js';

const NOTICE = '<!-- Written by `npm run docs`. -->';
const cell = (text = '') => text.replaceAll('|', '\\|').replaceAll('\n', ' ');

function table(title, head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map(
    (row) => `| ${row.map(cell).join(' | ')} |`,
  );
  return rows.length ? `${title}\n\n${lines.join('\n')}\n\n` : '';
}

function builtins() {
  const all = [...HELP.values()];
  const groups = [...new Set(all.map(({ group }) => group))].map((title) =>
    table(
      `## ${title}`,
      ['Built-in', 'Gives or does'],
      all
        .filter(({ group }) => group === title)
        .map(({ signature, help }) => [`\`${signature}\``, help]),
    ),
  );
  const legend =
    'A `?` marks an optional argument, and `...` any number. A range serves wherever an array does. `help()` lists these at a prompt.';
  return `# Built-ins\n\n${legend}\n\n${groups.join('')}`;
}

export async function referencePages() {
  const pages = { 'docs/builtins.md': builtins() };
  for (const path in pages)
    pages[path] = await format(`${NOTICE}\n\n${pages[path]}`, { parser: 'markdown' });
  return pages;
}
