/** @ts-ignore Preact may be absent. */
import type { ClassAttributes, JSX as Preact } from 'preact';
import type { ElementOf, JsxProps, Tag } from './props.js';

/** Preact's versions keep `HTMLAttributes` in different places, but all have these tags. */
type Elements = {
  [T in Tag]: Omit<Preact.IntrinsicElements['abbr'], 'ref'> &
    ClassAttributes<ElementOf<T>> &
    JsxProps<T>;
};

/** @ts-ignore Preact may be absent. */
declare module 'preact' {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}
