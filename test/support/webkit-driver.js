// Starts WebKitGTK on a virtual screen, and speaks WebDriver to it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { onPath } from './browser.js';

export const WEBKIT = onPath('xvfb-run') && onPath('WebKitWebDriver');
export const WEBKIT_NAME = 'WebKitWebDriver and xvfb-run';

// The end of its input ends the whole process group, so nothing outlives even a killed test run.
const SUPERVISOR = `
  xvfb-run -a -s '-screen 0 1280x1024x24' WebKitWebDriver --host=127.0.0.1 --port="$1" &
  read -r _
  trap '' TERM
  kill -TERM 0
  sleep 1
  rm -rf "$2"
  kill -KILL 0`;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function request(url, body) {
  const response = await fetch(url, body && { method: 'POST', body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

async function whenReady(origin) {
  for (const end = Date.now() + 60_000; ; await delay(100)) {
    try {
      return await request(`${origin}/status`);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** One browser window. `send` is a command of its session: a POST if it has a body. */
export async function startWebKit() {
  if (!WEBKIT) throw new Error(`WebKit needs ${WEBKIT_NAME} on the PATH.`);
  const port = await freePort();
  const home = mkdtempSync(join(tmpdir(), 'simia-webkit-'));
  const supervisor = spawn('sh', ['-c', SUPERVISOR, 'sh', port, home], {
    detached: true,
    stdio: ['pipe', 'ignore', 'pipe'],
    env: {
      PATH: process.env.PATH,
      HOME: home,
      TMPDIR: home,
      LANG: 'C.UTF-8',
      // There is no desktop to talk to, and no graphics card.
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      NO_AT_BRIDGE: '1',
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    },
  });
  let log = '';
  supervisor.stderr.on('data', (text) => (log += text));
  const exited = once(supervisor, 'exit');
  const close = () => (supervisor.stdin.destroy(), exited);
  try {
    const origin = `http://127.0.0.1:${port}`;
    await whenReady(origin);
    const { sessionId } = await request(`${origin}/session`, { capabilities: { alwaysMatch: {} } });
    return { send: (path, body) => request(`${origin}/session/${sessionId}/${path}`, body), close };
  } catch (cause) {
    await close();
    throw new Error(`WebKit did not start: ${cause.message}\n${log}`, { cause });
  }
}
