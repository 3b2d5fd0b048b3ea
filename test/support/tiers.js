import { tuning } from '../../build/language/limits/meter.js';
import { Session } from '../../build/engine/index.js';

const DEFAULTS = { ...tuning };

/**
 * Ways to run a program, which must all agree. `fuel: 0` pauses at every call and every turn of a
 * loop, and a low `copied` has short arrays share their storage as long ones do.
 */
export const MODES = {
  VM: { jit: false, copied: 16 },
  'VM, always pausing': { jit: false, fuel: 0, slice: 0 },
  compiled: { hotCode: 1, copied: 16 },
  'compiled late': { hotCode: 3 },
  'compiled, always pausing': { hotCode: 1, fuel: 0, slice: 0, copied: 2 },
  'compiled, often pausing': { hotCode: 2, fuel: 37, slice: 0 },
};

/** Gives `use` a new session whose compiled tier, if the mode has one, is there from the start. */
export async function withSession({ jit = true, ...settings }, options, use) {
  Object.assign(tuning, settings, { hotSession: 0 });
  try {
    const session = new Session({ jit, ...options });
    await session.run('');
    await import('../../build/language/jit/tier.js');
    await new Promise(setImmediate);
    return await use(session);
  } finally {
    Object.assign(tuning, DEFAULTS);
  }
}

export const runIn = (mode, source, options) =>
  withSession(mode, options, (session) => session.run(source));
