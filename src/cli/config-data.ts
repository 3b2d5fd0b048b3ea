/** Reads a top-level setting from YAML, TOML or JSON. Each function gives what `Config.get` does. */

const COMMENT = /^\s*#.*$/gm;

/** A quoted string that has no escape, alone or first in a list. */
function quoted(value: string): string | undefined {
  const match = /^(?:\[\s*)?(?:"([^"\\\n]*)"(?!")|'([^'\n]*)'(?!'))/.exec(value);
  return match?.[1] ?? match?.[2];
}

export function yamlSetting(text: string, key: string): string | null | undefined {
  const body = text.replace(COMMENT, '').replace(/^(---|%).*$/gm, '');
  if (body.trimStart().startsWith('{')) return jsonSetting(body, key);
  const [indent] = /^ *(?=\S)/m.exec(body) ?? [''];
  // A value goes on in the lines that are indented further, or that are items of a list.
  const entry = (name: string): string | undefined =>
    new RegExp(`^${indent}["']?${name}["']?[ \\t]*:(.*(?:\\n+${indent}[ \\t-].*)*)`, 'im').exec(
      body,
    )?.[1];
  const found = entry(key);
  // MkDocs' INHERIT, and YAML's merge key, bring in settings from elsewhere.
  if (found === undefined) return entry('(?:INHERIT|<<)') === undefined ? undefined : null;
  const value = found.replace(/^\s*(#.*\s*)?(-\s+)?/, '');
  if (/^(\[\s*)?["']/.test(value)) return quoted(value) ?? null;
  const [, first] = /^\[\s*([^,\]]*)/.exec(value) ?? /(.*)/.exec(value)!;
  const plain = first.replace(/\s#.*/, '').trim();
  if (/^(~|null|)$/.test(plain)) return undefined;
  return /^[!&*|>{]/.test(plain) ? null : plain;
}

export function tomlSetting(text: string, key: string): string | null | undefined {
  const [top] = text.replace(COMMENT, '').split(/^\s*\[+[\w."' -]+\]+\s*(?:#.*)?$/m);
  const value = new RegExp(`^\\s*["']?${key}["']?\\s*=\\s*([^]*)`, 'im').exec(top)?.[1];
  return value === undefined ? undefined : (quoted(value) ?? null);
}

export function jsonSetting(text: string, key: string): string | null | undefined {
  try {
    const entries = Object.entries(JSON.parse(text) as object);
    const entry = entries.find(([name]) => name.toLowerCase() === key.toLowerCase());
    const [value] = [entry?.[1] as unknown].flat();
    return entry && (typeof value === 'string' ? value : null);
  } catch {
    return null;
  }
}
