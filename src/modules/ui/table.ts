import { fail } from '../../language/errors.js';
import { Hash, type Key } from '../../language/values/hash.js';
import { keyName } from '../../language/values/key-name.js';
import { isSequence, List, type Sequence } from '../../language/values/list.js';
import { format } from '../../language/values/printing.js';
import { numeric, typeOf, type Value } from '../../language/values/values.js';
import type { Task } from '../../language/vm/task.js';
import { checkNodes, UiElement } from './element.js';

const aligned = (value: Value | undefined): Record<string, string> =>
  numeric(value ?? null) === undefined ? {} : { class: 'numeric' };

/** Rows that are hashes share a heading made of their keys. */
export function* table(rows: Sequence): Task {
  checkNodes(rows.length);
  const keys = new Set<Key>();
  let cells = 0;
  const checked = rows.toArray().map((row) => {
    if (!(row instanceof Hash) && !isSequence(row))
      fail(`a row of \`table\` must be HASH or ARRAY, got ${typeOf(row)}`);
    checkNodes((cells += row.length));
    if (row instanceof Hash) for (const [key] of row.entries()) keys.add(key);
    return row;
  });
  checkNodes(keys.size * rows.length);
  const grid = checked.map((row) =>
    row instanceof Hash ? [...keys].map((key) => row.get(key) ?? null) : row.toArray(),
  );

  const body: UiElement[] = [];
  for (const row of grid) {
    const line: UiElement[] = [];
    for (const value of row) {
      const content =
        value instanceof UiElement ? value : value === null ? '' : yield* format(new List([value]));
      line.push(new UiElement('td', aligned(value), [content]));
    }
    body.push(new UiElement('tr', {}, line));
  }
  const headings = [...keys].map(
    (key, i) => new UiElement('th', { scope: 'col', ...aligned(grid[0][i]) }, [keyName(key)]),
  );
  const head = headings.length
    ? [new UiElement('thead', {}, [new UiElement('tr', {}, headings)])]
    : [];
  return new UiElement('table', {}, [...head, new UiElement('tbody', {}, body)]);
}
