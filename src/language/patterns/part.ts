import { LazyPart } from '../lazy-part.js';

export const PATTERNS = new LazyPart(() => import('./patterns.js'));
