/** Runs an exercise's checks on the runner's kind of back end. The first Check downloads this. */
import { runChecks, type RunAfresh } from '../../../../exercises/index.js';
import type { BackendConfig, RunIo } from '../../../backends/backend.js';
import { swallowedCode } from '../../../page/markup-faults.js';
import type { ToolHost } from '../tool.js';
import type { Report } from './report.js';

/** What errors call the answer. */
const FILE = 'answer';

const ignore = (): void => {};

export async function checkAnswer(
  runner: ToolHost['element'],
  report: Report,
  path: string | undefined,
  io: RunIo,
): Promise<void> {
  // A check whose code the page has lost must not seem to pass.
  const fault = swallowedCode(runner);
  if (fault) throw new Error(fault);
  // Taken with the answer, so that no later change gives it another code's permissions.
  const config = runner.backendConfig();
  const { createBackend } = await io.load(runner.backend.kind.load(config));
  let hasRun = false;

  // A back end of its own, with no session, shares no bindings, files or interpreter.
  const run: RunAfresh = async (source, { timeout, load, stdout, ...streams }) => {
    const own: BackendConfig = {
      ...config,
      timeout,
      session: undefined,
      exports: {},
      setExports: ignore,
    };
    const ownIo: RunIo = {
      ...streams,
      args: io.args,
      env: io.env,
      // What `ui.show` draws is seen by no one.
      stdout: { ...stdout, display: ignore },
      lateOutput: { write: ignore },
      // Only the first run has much to download, and the status should not flicker for the others.
      load: (download, bar) => load(hasRun ? download : io.load(download, bar)),
      keepAlive: ignore,
      notify: ignore,
    };
    try {
      return await createBackend(() => own).run(source, ownIo, { name: FILE, path });
    } finally {
      hasRun = true;
    }
  };

  await runChecks(report.answer, report.checks, {
    run,
    file: FILE,
    timeout: config.timeout,
    signal: io.signal,
    say: runner.label,
    onResult(result, error) {
      report.add(result, error);
      runner.refresh();
    },
  });
}
