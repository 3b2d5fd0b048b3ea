import type { Descriptors } from './descriptors.js';
import type { Memory } from './memory.js';
import type { System } from './system.js';

/** What each group of calls works with. */
export interface Host {
  readonly system: System;
  readonly memory: Memory;
  readonly descriptors: Descriptors;
}
