import { test } from 'node:test';

import { assertExpectations, PROGRAMS } from '../support/programs.js';

for (const { title, source } of PROGRAMS) test(title, () => assertExpectations(source));
