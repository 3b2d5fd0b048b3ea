/** The back end of a declared language. Importing this file is what downloads its host. */
import type { Language } from '../../languages/language.js';
import type { BackendModule } from '../backend.js';
import { evaluatorBackend } from './evaluator-backend.js';
import { programBackend } from './program-backend.js';

export function backendFor(language: Language): BackendModule {
  const create = language.eval === undefined ? programBackend : evaluatorBackend;
  return { createBackend: (config) => create(language, config) };
}
