// The pages of docs/ that are generated from the code. A test checks that they are current.
import { format } from 'prettier';
import { BUILTINS } from '../build/language/builtins/index.js';

const NOTICE = '<!-- Written by `npm run docs`. -->';
const cell = (text = '') => text.replaceAll('|', '\\|').replaceAll('\n', ' ');

function table(title, head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map(
    (row) => `| ${row.map(cell).join(' | ')} |`,
  );
  return rows.length ? `${title}\n\n${lines.join('\n')}\n\n` : '';
}

function builtins() {
  const groups = Object.entries(BUILTINS).map(([title, rows]) =>
    table(
      `## ${title}`,
      ['Built-in', 'Gives or does'],
      rows.map(({ signature, help }) => [`\`${signature}\``, help]),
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
