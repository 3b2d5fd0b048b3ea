import { parseArgs, type ParseArgsConfig } from 'node:util';

/** Reads a tool's arguments. Node's own message for an unknown flag is advice about `--`. */
export function parseFlags<T extends NonNullable<ParseArgsConfig['options']>>(
  args: string[],
  options: T,
): ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>> {
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens)
    if (token.kind === 'option' && !Object.hasOwn(options, token.name))
      throw new Error(`unknown flag ${token.rawName}`);
  return parseArgs({ args, options, allowPositionals: true });
}
