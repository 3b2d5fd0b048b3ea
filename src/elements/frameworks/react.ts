/** @ts-ignore React may be absent. */
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { ElementOf, JsxProps, Tag } from './props.js';

type Elements = {
  [T in Tag]: DetailedHTMLProps<HTMLAttributes<ElementOf<T>>, ElementOf<T>> & JsxProps<T>;
};

/** @ts-ignore React may be absent, or have no types. */
declare module 'react' {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}
