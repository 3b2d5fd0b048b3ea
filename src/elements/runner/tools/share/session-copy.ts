/** A link's code joins no session of the page, where it could leave functions for other snippets to call. */
import type { Input, Output } from '../../../../process/streams.js';
import type { BackendConfig, RunIo } from '../../../backends/backend.js';
import type { SimiaElement } from '../../../base/element.js';
import { dedent, sourceOf } from '../../../page/markup.js';

const NO_INPUT: Input = { interactive: false, read: async () => null, readLine: async () => null };
const UNSEEN: Output = { write() {}, display() {} };

let count = 0;

/** A runner's program as its author wrote it. The other elements have only their set-up code to give. */
async function programOf(element: SimiaElement): Promise<{ text: string; path?: string }> {
  const { localName, source, data } = element;
  if (localName !== 'simia-runner') return { text: '' };
  if (source !== undefined || !data.src) return { text: dedent(source ?? sourceOf(element)) };
  const { downloadSource } = await import('../../../page/download.js');
  return downloadSource(data.src);
}

/** The elements above `element` that share its session. One with the grant shares with none that lacks it. */
function membersAbove(element: SimiaElement): SimiaElement[] {
  const root = element.getRootNode() as ParentNode;
  const all = [...root.querySelectorAll<SimiaElement>('simia-runner,simia-repl')];
  return all
    .slice(0, all.indexOf(element))
    .filter(
      (other) =>
        other.data?.session === element.data.session &&
        other.backend.kind === element.backend.kind &&
        !other.backendConfig().permissions.js,
    );
}

async function runUnseen(
  member: SimiaElement,
  config: () => BackendConfig,
  io: RunIo,
): Promise<void> {
  const loading = Promise.all([member.backend.kind.load(member.data), programOf(member)]);
  const [{ createBackend }, { text, path }] = await io.load(loading);
  const streams = { stdin: NO_INPUT, stdout: UNSEEN, stderr: UNSEEN, lateOutput: UNSEEN };
  const unseen = { ...io, ...streams, ...member.invocation(), notify() {}, keepAlive() {} };
  await createBackend(config).run(text, unseen, {
    name: member.data.src || member.id || 'above',
    path,
  });
}

/** A session for one link, with what the author's code above its snippet defines. */
export class SessionCopy {
  /** No markup can name it, since the HTML parser replaces this character. */
  readonly name = `\0link ${++count}`;
  /** A session holds its members weakly, and with them their declared files. */
  readonly #members = new Map<SimiaElement, () => BackendConfig>();

  /** Runs, unseen, each member that has yet to run. One that fails is passed over, as a reader would. */
  async fill(element: SimiaElement, io: RunIo): Promise<void> {
    const { session, permissions } = element.backendConfig();
    if (session !== this.name) return;
    for (const member of membersAbove(element)) {
      if (this.#members.has(member)) continue;
      const config = (): BackendConfig => ({ ...member.backendConfig(), session, permissions });
      await runUnseen(member, config, io).catch(() => {});
      io.signal.throwIfAborted();
      this.#members.set(member, config);
    }
  }
}
