// The manual's recipes, read from the manual so that the two cannot drift apart.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

/** The code blocks under a heading of docs/sites.md, with `data-persist` added to the kit's tag. */
export function recipe(heading) {
  const sections = readFileSync('docs/sites.md', 'utf8').split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  assert.ok(section, `docs/sites.md has no recipe for ${heading}`);
  return [...section.matchAll(/^```\w+\n(.*?)^```$/gms)].map(([, code]) =>
    code
      .replace(' data-enhance>', ' data-enhance data-persist>')
      .replace(/'data-enhance'(: [^ ,]+)/, "$&, 'data-persist'$1"),
  );
}

/** The examples that the README says can be pasted into Markdown. */
export function readmeExamples() {
  return /pasted into HTML or Markdown\.\s+```html\n(.*?)```/s.exec(
    readFileSync('README.md', 'utf8'),
  )[1];
}
