import { once } from 'node:events';
import { realpathSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { hasGo, isGoPackage, NO_GO } from './go.js';
import { Site } from './site.js';

const DEFAULT_PORT = 8080;

export async function serve(
  folder: string,
  port: number | undefined,
  builds: boolean,
): Promise<void> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`${folder} is not a folder`);
  // Without Go, a build is tried only for a missing file, so that the page says what is wrong.
  const site = new Site(
    realpathSync(folder),
    !builds ? 'never' : (await hasGo()) ? 'always' : 'missing',
  );
  const server = createServer((request, response) => void site.answer(request, response));
  try {
    await once(server.listen(port ?? DEFAULT_PORT, '127.0.0.1'), 'listening');
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw cause;
    if (port !== undefined)
      throw new Error(`port ${port} is taken: choose another with --port`, { cause });
    console.log(`Port ${DEFAULT_PORT} is taken, so a free one is used.`);
    await once(server.listen(0, '127.0.0.1'), 'listening');
  }
  if (site.buildsGo === 'missing' && isGoPackage(folder)) console.error(NO_GO);
  console.log(`Serving ${folder} at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
}
