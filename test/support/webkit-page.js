// The part of Puppeteer's Page that the tests use, over WebDriver.
import { startWebKit } from './webkit-driver.js';

const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  '\n': '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  Meta: '\uE03D',
};

const down = (key) => ({ type: 'keyDown', value: KEYS[key] ?? key });
const up = (key) => ({ type: 'keyUp', value: KEYS[key] ?? key });

export async function openWebKit() {
  const { send, close } = await startWebKit();
  const act = (type, actions) => send('actions', { actions: [{ type, id: type, actions }] });
  const press = (...keys) =>
    act(
      'key',
      keys.flatMap((key) => [down(key), up(key)]),
    );
  return {
    close,
    goto: (url) => send('url', { url }),
    url: () => send('url'),
    evaluate: (action, ...args) =>
      send('execute/sync', { script: `return (${action})(...arguments)`, args }),
    screenshot: async () => Buffer.from(await send('screenshot'), 'base64'),
    keyboard: {
      down: (key) => act('key', [down(key)]),
      up: (key) => act('key', [up(key)]),
      press,
      type: (text) => press(...text),
    },
    mouse: {
      click: (x, y) =>
        act('pointer', [
          { type: 'pointerMove', x, y, duration: 0 },
          { type: 'pointerDown', button: 0 },
          { type: 'pointerUp', button: 0 },
        ]),
    },
  };
}
