import * as diagnostics from '../language/diagnostics/index.js';
import { DIAGNOSTICS } from '../language/diagnostics/part.js';
import { PATTERNS } from '../language/patterns/part.js';
import * as patterns from '../language/patterns/patterns.js';
import { MATH } from './execution.js';
import * as math from './math.js';

// A synchronous run cannot wait for a download.
PATTERNS.loaded = patterns;
MATH.loaded = math;
DIAGNOSTICS.loaded = diagnostics;

export type { Io, Program, Result } from '../process/program.js';
export type { Completion, Input, Output } from '../process/streams.js';
export type { Loader, Options } from './options.js';
export { Session } from './session.js';
export { simia, simia_version } from './simia.js';
