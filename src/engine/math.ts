/** `import "math"`, which needs neither a loader nor a grant. */
import { NUMBERS } from '../language/builtins/numbers.js';
import { CONSTANTS, FUNCTIONS } from '../language/math/members.js';
import { Float, type Builtin, type Value } from '../language/values/values.js';
import { Module } from './modules.js';

const members: Record<string, Value> = {};
for (const [name, , value] of CONSTANTS) members[name] = new Float(value);
// With the built-ins too, nobody need remember which of `sin` and `tan` is where.
for (const { code, help } of [...NUMBERS, ...FUNCTIONS]) {
  const builtin = code as Builtin;
  members[builtin.name] = Object.assign(builtin, { help });
}

export const module = Module.of('math', members);
