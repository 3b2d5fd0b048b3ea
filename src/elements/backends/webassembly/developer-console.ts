import type { Output } from '../../../process/streams.js';

/** Passes output on. While `isUnseen`, its lines also go to the developer console, as the stock glue's do. */
export function loggedWhile(isUnseen: () => boolean, output: Output): Output {
  let unfinished = '';
  return {
    interactive: output.interactive,
    write(text, style) {
      if (isUnseen()) {
        const end = text.lastIndexOf('\n');
        if (end >= 0) console.log(unfinished + text.slice(0, end));
        unfinished = end >= 0 ? text.slice(end + 1) : unfinished + text;
      }
      return output.write(text, style);
    },
  };
}
