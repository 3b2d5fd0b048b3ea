import { attribute } from './config.js';

/** Raise this, and migrate in `read`, whenever the shape below changes. */
const FORMAT_VERSION = 1;

export interface Edit {
  /** The author's code that was edited. */
  readonly original: string;
  readonly text: string;
}

export interface Stored {
  version: number;
  /** Entries, oldest first, by the name of the prompt. */
  history: Record<string, string[]>;
  edits: Edit[];
}

function keyOf(element: Element): string | undefined {
  const key = attribute(element, 'persist');
  // Without a key of its own, the page and the tag tell elements apart.
  return /^(false|off)$/.test(key ?? 'off')
    ? undefined
    : `simia:${key || location.pathname + ':' + element.localName}`;
}

/** What is kept under the element's `data-persist`. Anything unreadable counts as nothing. */
export function read(element: Element): Stored {
  const stored: Stored = { version: FORMAT_VERSION, history: {}, edits: [] };
  const key = keyOf(element);
  if (!key) return stored;
  try {
    const { version, history, edits } = JSON.parse(localStorage.getItem(key)!) as Stored;
    if (version > FORMAT_VERSION) return { ...stored, version };
    stored.edits = edits.filter(
      (edit) => typeof edit?.original === 'string' && typeof edit.text === 'string',
    );
    for (const name in history)
      stored.history[name] = history[name].filter((entry) => typeof entry === 'string');
  } catch {
    // Storage is optional.
  }
  return stored;
}

/** Reads afresh before it writes, since other elements and tabs may share the key. */
export function update(element: Element, change: (stored: Stored) => void): void {
  const key = keyOf(element);
  const stored = read(element);
  if (!key || stored.version > FORMAT_VERSION) return;
  change(stored);
  try {
    localStorage.setItem(key, JSON.stringify(stored));
  } catch {
    // Storage is optional.
  }
}
