/** @ts-ignore Vue may be absent. */
import type { HTMLAttributes, PublicProps } from 'vue';
import type { Attributes, ElementOf, Events, Props, Tag } from './props.js';

type PascalCase<Name extends string> = Name extends `${infer First}-${infer Rest}`
  ? `${Capitalize<First>}${PascalCase<Rest>}`
  : Capitalize<Name>;

/** Vue's checker writes `data-theme` as `dataTheme`, and `@simia-run` as `onSimiaRun`. */
type CamelCased<T extends Tag> = {
  [Name in keyof Attributes<T> as `data${PascalCase<Name & string>}`]: Attributes<T>[Name];
} & {
  [
    Name in keyof Events as Name extends `simia-${infer Rest}`
      ? `onSimia${Capitalize<Rest>}`
      : never
  ]?: (event: Events[Name]) => void;
};

/** Any other `data-*` attribute is a variable of the program's environment. */
type Environment = Record<`data${string}`, unknown>;

type Components = {
  [T in Tag]: new () => ElementOf<T> & {
    /** Only for Vue's checker: the element has no such property. */
    $props: HTMLAttributes & PublicProps & Props<T> & CamelCased<T> & Environment;
  };
};

/** @ts-ignore Vue may be absent. */
declare module 'vue' {
  interface GlobalComponents extends Components {}
}
