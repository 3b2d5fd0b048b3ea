/** The entry of `simia.all.js`: the whole kit, and the original module's two globals. */
import { simia, simia_version } from '../engine/index.js';
import './script-tag.js';

Object.assign(globalThis, { simia, simia_version });
