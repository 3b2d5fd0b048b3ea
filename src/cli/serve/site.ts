import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, dirname, join, relative, sep } from 'node:path';
import { messageOf } from '../../process/program.js';
import { KIT_FOLDER, starterPage } from '../kit.js';
import * as go from './go.js';
import { Reloader, RELOAD_SCRIPT } from './reload.js';
import { notFound, send, sendFile } from './respond.js';

const SCRIPT = 'text/javascript';

/** Dotfiles are hidden, and `..` is one of them. */
function isHidden(path: string): boolean {
  return /(^|[/\\])\.|\0/.test(path);
}

/** The paths on this server of the `main.wasm` files that the page at `path` names. */
function binariesIn(page: string, path: string): Set<string> {
  const origin = 'http://localhost';
  const paths = new Set<string>();
  for (const word of page.split(/[\s"'`=<>?#]+/)) {
    if (!/(^|\/)main\.wasm$/.test(word)) continue;
    try {
      const url = new URL(word, origin + path);
      if (url.origin === origin) paths.add(decodeURIComponent(url.pathname));
    } catch {
      // It is prose, and no address.
    }
  }
  return paths;
}

/** Answers the requests for one folder. */
export class Site {
  readonly #reloader = new Reloader();

  constructor(
    readonly root: string,
    /** `always`; `missing`, only for a file that is not there; or `never`. */
    readonly buildsGo: 'always' | 'missing' | 'never',
  ) {}

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('cache-control', 'no-store');
    // Another site's name can be made to resolve to this machine.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? '')) {
      return send(response, 403, 'This server answers only to 127.0.0.1 and localhost.');
    }
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return send(response, 405, 'Only GET and HEAD are served.');
    let path: string;
    try {
      path = decodeURIComponent(request.url!.split('?')[0]);
    } catch {
      return send(response, 400, 'The address is malformed.');
    }
    try {
      const inKit = path.startsWith('/simia/') && join(KIT_FOLDER, path.slice('/simia/'.length));
      if (isHidden(path) || path[0] !== '/') notFound(response);
      else if (path === '/simia/changes') this.#reloader.connect(response);
      else if (path === '/simia/reload.js') send(response, 200, RELOAD_SCRIPT, SCRIPT);
      else if (inKit && existsSync(inKit)) await sendFile(response, inKit);
      else await this.#serve(path, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') notFound(response);
      else send(response, 500, messageOf(error));
    }
  }

  async #serve(path: string, response: ServerResponse): Promise<void> {
    const file = join(this.root, path, path.endsWith('/') ? 'index.html' : '');
    const [folder, name] = [dirname(file), basename(file)];
    const stats = statSync(file, { throwIfNoEntry: false });
    const escapes = this.#escapes(stats ? file : existsSync(folder) ? folder : this.root);
    const isGo =
      /^(main\.wasm|wasm_exec\.js|index\.(js|html))$/.test(name) && go.isGoPackage(folder);
    const builds = isGo && (this.buildsGo === 'always' || (this.buildsGo === 'missing' && !stats));
    if (!stats?.isDirectory()) this.#reloader.watch(file);

    const query = response.req.url!.replace(/^[^?]*/, '');
    if (escapes) notFound(response);
    else if (stats?.isDirectory())
      response.writeHead(302, { location: `./${encodeURIComponent(name)}/${query}` }).end();
    else if (builds && name === 'main.wasm') await this.#sendBuild(response, folder, !!stats);
    else if (builds && name === 'wasm_exec.js') send(response, 200, await go.glue(folder), SCRIPT);
    else if (isGo && !stats && name === 'index.js')
      send(response, 200, go.GORUNWASM_SCRIPT, SCRIPT);
    else if (stats && /\.html?$/.test(name)) this.#sendPage(response, readFileSync(file));
    else if (!stats && name === 'index.html' && (isGo || folder === this.root)) {
      this.#sendPage(response, Buffer.from(starterPage(isGo).replace('"simia/', '"/simia/')));
    } else await sendFile(response, file);
  }

  /** A link may lead out of the folder, or to a hidden file. */
  #escapes(file: string): boolean {
    const real = realpathSync(file);
    return !(real + sep).startsWith(join(this.root, sep)) || isHidden(relative(this.root, real));
  }

  /** A declared language is not fetched until it is run, but an edit to it reloads the page. */
  async #watchSources(binary: string): Promise<void> {
    const folder = dirname(join(this.root, binary));
    if (isHidden(binary) || !go.isGoPackage(folder) || this.#escapes(folder)) return;
    await go.survey(folder, (source) => this.#reloader.watch(source));
  }

  async #sendBuild(response: ServerResponse, folder: string, isOnDisk: boolean): Promise<void> {
    try {
      const binary = await go.build(folder, (source) => this.#reloader.watch(source));
      send(response, 200, binary, 'application/wasm');
    } catch (error) {
      const hint = '\nTo serve the main.wasm that is in the folder, run simia serve --no-build.';
      send(response, 500, messageOf(error).trimEnd() + (isOnDisk ? hint : ''));
    }
  }

  /** Adds the reloading script, except to a UTF-16 page, which its bytes would spoil. */
  #sendPage(response: ServerResponse, page: Buffer): void {
    if (this.buildsGo === 'always') {
      // Whatever goes wrong here is reported when the binary is asked for.
      for (const binary of binariesIn(page.toString(), response.req.url!))
        this.#watchSources(binary).catch(() => {});
    }
    send(
      response,
      200,
      page.includes(0) ? page : Buffer.concat([page, Buffer.from(this.#reloader.tag())]),
      'text/html',
    );
  }
}
