// Installs site tools outside the project, once for each list of versions.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'simia-sites');
/** npm ignores what was published after this, which pins the packages' own dependencies. */
const PUBLISHED_BEFORE = '2026-12-20';

const ENV = {
  LC_ALL: 'C.UTF-8',
  ASTRO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  NO_UPDATE_NOTIFIER: '1',
  PIP_DISABLE_PIP_VERSION_CHECK: '1',
  npm_config_update_notifier: 'false',
};

/** Runs a command in `cwd`, and gives its output. It finds the tools of a `project` there. */
export async function command(cwd, name, ...args) {
  const bins = ['../node_modules/.bin', '../bin'].map((bin) => join(cwd, bin));
  const env = { ...process.env, ...ENV, PATH: [...bins, process.env.PATH].join(delimiter) };
  try {
    return (await promisify(execFile)(name, args, { cwd, env, maxBuffer: Infinity })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** The folder that `fill` makes. It appears only when whole, so runs may overlap or be cut short. */
async function cached(key, fill) {
  const home = join(CACHE, createHash('sha256').update(key.join()).digest('hex').slice(0, 16));
  if (existsSync(home)) return home;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${home}-`);
  try {
    await fill(draft);
    renameSync(draft, home);
  } catch (error) {
    if (!existsSync(home)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return home;
}

/** The folder in which npm has installed `packages`, each given as `name@version`. */
export function npmInstall(...packages) {
  const args = ['--no-audit', '--no-fund', '--save-exact', `--before=${PUBLISHED_BEFORE}`];
  return cached([...args, ...packages], (folder) => {
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    return command(folder, 'npm', 'install', '--prefix', folder, ...args, ...packages);
  });
}

/** A Python environment with just `packages`, each `name==version`. Run them by `python -m`. */
export function pipInstall(...packages) {
  return cached(packages, async (folder) => {
    await command(folder, 'python3', '-m', 'venv', '.');
    await command(folder, 'bin/python', '-m', 'pip', 'install', '--no-deps', ...packages);
  });
}

/** A temporary folder that holds `files`. It is inside `installed`, and so finds its packages. */
export function project(t, installed, files) {
  const root = mkdtempSync(join(installed, 'project-'));
  t.after(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}
