/** A terminal's shell, fitted out from the element's children. Importing this file downloads the shell. */
import { collect } from '../../process/collect.js';
import { messageOf, type Result } from '../../process/program.js';
import {
  MAX_TREE_SIZE,
  Shell,
  type Command,
  type Machine,
  type ShellIo,
} from '../../shell/index.js';
import { attribute, readEnv } from '../shared/config.js';
import { create } from '../shared/dom.js';
import { downloadText } from '../shared/download.js';
import type { SimiaElement } from '../shared/element.js';
import type { Run } from '../shared/runs.js';
import { dedent } from '../shared/source.js';

function save(name: string, { text, url }: { text: string; url?: string }): void {
  const href = url ?? URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  // A browser will not download from another origin; the file opens in a new tab instead.
  create('a', { href, download: name, target: '_blank', rel: 'noopener' }).click();
  if (!url) setTimeout(() => URL.revokeObjectURL(href));
}

export class Computer {
  readonly shell: Shell;
  /** The command line under way, which shows downloads. */
  #run!: Run;
  #simia?: typeof import('./simia-command.js');

  constructor(
    readonly element: SimiaElement,
    identity: Pick<Machine, 'user' | 'host'>,
    added: ReadonlyMap<string, Command>,
  ) {
    const children = (name: string): [string, Element][] =>
      [...element.querySelectorAll(`[data-${name}]`)].map((child) => [
        attribute(child, name)!,
        child,
      ]);
    const simia: Command = {
      description: 'the simia language',
      usage: 'simia [--strict] [FILE [ARGS] | -e CODE]',
      run: async (io) => (await this.#loadSimia()).runCommand(element, io as ShellIo),
    };
    this.shell = new Shell(
      {
        ...identity,
        links: new Map(
          children('link').map(([name, child]) => [name, (child as HTMLAnchorElement).href ?? '']),
        ),
        commands: () => {
          const declared = children('command').map(
            ([name, child]) => [name, this.#command(name, child)] as const,
          );
          const own = attribute(element, 'href')?.replace(/^.*\/|\.wasm.*$/g, '');
          const name = own ? (attribute(element, 'argv0') ?? own) : 'simia';
          const others = new Map([...declared, ...added]);
          return others.has(name)
            ? others
            : others.set(name, own ? this.#command(name, element) : simia);
        },
        history: () => element.console.history('shell').entries,
        download: (url) =>
          this.#run.load(
            downloadText(url, {
              limit: MAX_TREE_SIZE,
              allowsHtml: /\.html?$/.test(url),
              signal: this.#run.signal,
            }),
          ),
        open: (url) => void open(url, '_blank', 'noopener'),
        save,
      },
      readEnv(element),
    );
    for (const [name, child] of children('file')) {
      try {
        const text = dedent(child.textContent);
        this.shell.declare(
          name,
          child instanceof HTMLAnchorElement
            ? { text: '', url: child.href }
            : { text: text && text + '\n' },
        );
      } catch (error) {
        element.console.write(`data-file="${name}": ${messageOf(error)}\n`, 'error');
      }
    }
  }

  execute(line: string, run: Run): Promise<Result> {
    this.#run = run;
    return collect((io) => this.shell.execute(line, io), run);
  }

  forget(): void {
    this.#simia?.forget(this.element);
  }

  async #loadSimia(): Promise<typeof import('./simia-command.js')> {
    return (this.#simia ??= await this.#run.load(import('./simia-command.js')));
  }

  #command(name: string, child: Element): Command {
    return {
      description:
        attribute(child, 'description') ??
        (child.localName === 'a' ? child.textContent.trim() : undefined),
      usage: attribute(child, 'usage'),
      run: async (io) => {
        const { element } = this;
        if (child.localName === 'script') {
          return (await this.#loadSimia()).runDeclared(
            element,
            name,
            dedent(child.textContent),
            io as ShellIo,
          );
        }
        const { load } = this.#run;
        return (await load(import('../backend/webassembly.js'))).runCommand(
          element,
          child,
          io,
          load,
        );
      },
    };
  }
}
