/** What a framework's template may give to each element. */
import type { LanguageData } from '../languages/attributes.js';
import type { ReplData } from '../repl/repl.js';
import type { RunnerData } from '../runner/attributes.js';
import type { TerminalData } from '../terminal/terminal.js';

interface DataByTag {
  'simia-language': LanguageData;
  'simia-repl': ReplData;
  'simia-runner': RunnerData;
  'simia-terminal': TerminalData;
}

/** Only the elements that the project imports, so that a forgotten import is a type error. */
export type Tag = keyof DataByTag & keyof HTMLElementTagNameMap;

export type ElementOf<T extends Tag> = HTMLElementTagNameMap[T];

export type Events = Pick<HTMLElementEventMap, keyof HTMLElementEventMap & `simia-${string}`>;

interface Choices {
  theme: 'auto' | 'light' | 'dark';
  allow: 'js';
}

/** What may be written for an attribute that is read as a `Value`. */
type Written<Name, Value> = Name extends keyof Choices
  ? Choices[Name] | ''
  : [Value] extends [boolean]
    ? boolean | '' | 'true' | 'false' | 'on' | 'off'
    : [Value] extends [number]
      ? number | `${number}`
      : string;

/** The element's attributes, named without `data-`. */
export type Attributes<T extends Tag> = {
  [Name in keyof DataByTag[T]]?: Written<Name, DataByTag[T][Name]> | undefined;
};

export type Props<T extends Tag> = Partial<
  Pick<ElementOf<T>, keyof ElementOf<T> & ('source' | 'labels' | 'imports')>
> & { [Name in keyof Attributes<T> as `data-${Name & string}`]: Attributes<T>[Name] };

/** React and Preact listen for the event whose exact name follows `on`. */
export type JsxProps<T extends Tag> = Props<T> & {
  [Name in keyof Events as `on${Name}`]?: ((event: Events[Name]) => void) | undefined;
};
