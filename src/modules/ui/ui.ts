/** `import "ui"`: views with state. It needs no grant, since it draws only inside its own output. */
import { Module } from '../../engine/modules.js';
import {
  ANY,
  ARRAY,
  check,
  checkedFunction,
  HASH,
  optional,
  STRING,
} from '../../language/builtins/arguments.js';
import { Builtin, type Value } from '../../language/values/values.js';
import { executionOf } from '../invoke.js';
import { element } from './element.js';
import { plot } from './plot.js';
import { table } from './table.js';
import { redrawAll, View } from './view.js';

const FUNCTIONS = [
  new Builtin('el(tag, attributes?, ...children)', ([tag, ...rest]: Value[]) =>
    element(check('el', STRING, tag), rest),
  ),
  checkedFunction('show(view)', [ANY], (view, caller) => View.show(view, executionOf(caller))),
  checkedFunction('render()', [], (caller) => redrawAll(executionOf(caller))),
  checkedFunction('table(rows)', [ARRAY], table),
  checkedFunction('plot(points, options?)', [ARRAY, optional(HASH)], plot),
];

export const module = Module.of(
  'ui',
  Object.fromEntries(FUNCTIONS.map((builtin) => [builtin.name, builtin])),
);
