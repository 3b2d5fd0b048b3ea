/** Reads a whole file, however it was saved. */
import { tokenize } from '../language/syntax/lexer.js';
import { decode, findMisreading, guess, probeUtf8, sniff } from './encodings.js';

export interface DecodeOptions {
  /** The encoding that the file was served with. */
  readonly charset?: string;
  /** Takes the message about data that is misread. Without it the file is a program, and is refused. */
  warn?(message: string): void;
}

const tidy = (text: string): string => text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');

/** Hosts say UTF-8 or Latin-1 of every file, so the first is ignored, and good UTF-8 beats the second. */
export function declaredEncoding(bytes: Uint8Array, charset?: string): string | undefined {
  let encoding: string;
  try {
    ({ encoding } = new TextDecoder(charset));
  } catch {
    return undefined;
  }
  const isDefault = encoding === 'windows-1252' && guess(bytes) === 'utf-8';
  return encoding === 'utf-8' || isDefault ? undefined : encoding;
}

function withoutComments(source: string): string {
  let code = '';
  let done = 0;
  for (const { kind, text, start } of tokenize(source)) {
    if (kind !== 'comment') continue;
    code += source.slice(done, start) + text.replace(/[^\n]+/g, ' ');
    done = start + text.length;
  }
  return code + source.slice(done);
}

/** The file's text, with lines that end in `\n`. A program's comments may hold any bytes. */
export function decodeFile(bytes: Uint8Array, { charset, warn }: DecodeOptions = {}): string {
  const known = sniff(bytes) ?? declaredEncoding(bytes, charset);
  const encoding = known ?? guess(bytes) ?? 'utf-8';
  const text = tidy(decode(bytes, encoding));
  if (known === 'windows-1252' || known?.startsWith('utf-16')) return text;

  const probe = encoding === 'utf-8' ? tidy(probeUtf8(bytes)) : text;
  const problem = findMisreading(probe, encoding);
  if (!problem) return text;
  if (warn) {
    warn(problem);
    return text;
  }
  const inCode = findMisreading(withoutComments(probe), encoding);
  if (!inCode) return text;
  // Comments in another encoding may have outvoted code that is good UTF-8.
  if (!known && !findMisreading(withoutComments(tidy(probeUtf8(bytes))), 'utf-8'))
    return tidy(decode(bytes, 'utf-8'));
  throw new Error(inCode);
}
