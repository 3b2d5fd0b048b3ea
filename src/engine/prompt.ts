/** How simia's prompt looks. A page needs this before it has the interpreter. */
import { highlight } from '../language/syntax/highlight.js';
import { isUnfinished } from '../language/syntax/lexer.js';
import type { Prompt } from '../process/streams.js';
import { VERSION } from '../process/version.js';

export const GREETING = `simia ${VERSION}. Try help() or 1..4 |> sum`;

export const SIMIA_PROMPT: Prompt = { label: '>> ', history: 'simia', highlight, isUnfinished };
