import { GREETING, SIMIA_PROMPT } from '../../engine/prompt.js';
import type { BackendKind } from './backend.js';

const { highlight, isUnfinished } = SIMIA_PROMPT;

/** Every back end but those of declared languages. An element gets the first that accepts its attributes. */
export const BACKENDS: readonly BackendKind[] = [
  {
    name: 'wasm',
    accepts: ({ href }) => href !== undefined,
    load: () => import('./webassembly/webassembly.js'),
    isStandalone: true,
    hasOwnPrompt: true,
    // With `data-eval` the prompt is the kit's, and a paste of several lines is one entry.
    prompt: (data) => (data.eval === undefined ? { label: '' } : { isUnfinished: () => false }),
    commandName: ({ href, argv0 }) => argv0 ?? href!.replace(/^.*\/|\.wasm.*$/g, ''),
  },
  {
    name: 'simia',
    accepts: () => true,
    load: () => import('./simia/interpreter.js'),
    greeting: GREETING,
    syntax: { highlight, isUnfinished },
    commandHelp: {
      description: 'the simia language',
      usage: 'simia [--strict] [FILE [ARGS] | -e CODE]',
    },
  },
];
