/** `import "ui"`: views with state. It needs no grant, since it draws only inside its own output. */
import { Module } from '../../engine/modules.js';
import {
  ANY,
  ARRAY,
  check,
  checked,
  HASH,
  optional,
  raw,
  STRING,
} from '../../language/builtins/define.js';
import type { Value } from '../../language/runtime/values.js';
import { currentExecution } from '../invoke.js';
import { element } from './element.js';
import { plot } from './plot.js';
import { table } from './table.js';
import { redrawAll, View } from './view.js';

const FUNCTIONS = [
  raw('el(tag, attributes?, ...children)', ([tag, ...rest]: Value[]) =>
    element(check('el', STRING, tag), rest),
  ),
  checked('show(view)', [ANY], View.show),
  checked('render()', [], () => redrawAll(currentExecution().workspace)),
  checked('table(rows)', [ARRAY], table),
  checked('plot(points, options?)', [ARRAY, optional(HASH)], plot),
];

export const module = Module.of(
  'ui',
  Object.fromEntries(FUNCTIONS.map(({ body }) => [body.name, body])),
);
