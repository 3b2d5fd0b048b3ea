// The shell among files that programs make, and files that are fetched.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CAPACITY } from '../../build/files/index.js';
import { start } from './start.js';

const HOME = '/home/guest';
/** Every byte, often enough to pass through a pipe in several pieces. */
const BINARY = Uint8Array.from({ length: 200_000 }, (_, i) => i * 7);

async function printed(run, line) {
  const { stdout, stderr } = await run(line);
  return stdout + stderr;
}

test('redirections, cat, wc -c and download carry bytes whole', async () => {
  const saved = [];
  const run = start({}, { save: (...args) => saved.push(args) });
  run.shell.declare('a.bin', BINARY);
  const line = 'cat a.bin | cat - > /tmp/b; cat < /tmp/b | wc -c; download /tmp/b';
  assert.equal(await printed(run, line), '200000\n');
  assert.deepEqual(saved, [['b', BINARY]]);
  assert.equal(await printed(run, 'cat a.bin >> a.bin; wc -c a.bin'), '400000 a.bin\n');
});

test('a long file is read as text with no character cut in two', async () => {
  const run = start();
  const text = '€'.repeat(50_000) + '\n';
  run.shell.declare('long', Buffer.from(text));
  assert.equal(await printed(run, 'cat long; grep € long; wc -m < long'), text + text + '50001\n');
});

test('a removed file gives its room back once its writer has ended', async () => {
  const run = start();
  const { system } = run.shell.context.files;
  const before = system.used;
  await run('echo text > a; nothing 2> b; rm a b');
  assert.equal(system.used, before);
});

function withSymlinks() {
  const run = start();
  const { system } = run.shell.context.files;
  system.makeDirectory(`${HOME}/s`);
  const links = { dir: '../docs', file: '../docs/b.md', gone: 'nothing', loop: 'loop', up: '..' };
  for (const [name, target] of Object.entries(links)) system.symlink(target, `${HOME}/s/${name}`);
  return run;
}

for (const [line, expected] of [
  ['ls -F s', 'dir@\nfile@\ngone@\nloop@\nup@\n'],
  ['ls -l s/dir', 'lrwxrwxrwx guest      7 s/dir -> ../docs\n'],
  ['ls s/dir s/gone', 's/gone\n\ns/dir:\na.md\nb.md\ndeep\n'],
  ['echo s/* s/*/', 's/dir s/file s/gone s/loop s/up s/dir/ s/up/\n'],
  ['cd s/dir; pwd; ls -F; cd ..; pwd', `${HOME}/s/dir\na.md\nb.md\ndeep/\n${HOME}/s\n`],
  ['cat s/file s/loop', '# B\ncat: s/loop: Too many levels of symbolic links\n'],
  ['echo new > s/gone; cat s/nothing', 'new\n'],
  ['grep -r B s; grep -r B s/dir', 's/dir/b.md:# B\n'],
  ['rm s/dir s/loop; rm -f s/gone; ls s; rm -r s; ls docs', 'file\nup\na.md\nb.md\ndeep\n'],
]) {
  test(`with symbolic links: ${line}`, async () => {
    assert.equal(await printed(withSymlinks(), line), expected);
  });
}

test('completion takes a link to a directory for one', () => {
  const { options } = withSymlinks().shell.complete('cat s/');
  assert.deepEqual(
    options.map(({ label }) => label),
    ['dir/', 'file ', 'gone ', 'loop ', 'up/'],
  );
});

/** A shell with the linked files web/a and web/b, of which `site` serves only the first at first. */
function withLinkedFiles() {
  const site = { 'https://site/a': Buffer.from('A\n') };
  const [fetched, warnings] = [[], []];
  const run = start(
    {},
    {
      download: async (url) => (fetched.push(url), site[url] ?? Promise.reject(new Error('404'))),
      warn: (message) => warnings.push(message),
      open() {},
    },
  );
  for (const name of 'ab') run.shell.declare(`web/${name}`, `https://site/${name}`);
  return { run, site, fetched, warnings, files: run.shell.context.files };
}

test('a linked file is fetched once, when it is first read', async () => {
  const { run, fetched } = withLinkedFiles();
  assert.equal(
    await printed(run, 'cd web; touch a; ls -l a; echo *; mkdir a; mkdir -p b/c'),
    '-rw-r--r-- guest      - a\na b\nmkdir: a: File exists\nmkdir: b/c: File exists\n',
  );
  assert.deepEqual(fetched, []);
  assert.equal(await printed(run, 'cat a a; open a'), 'A\nA\nOpening https://site/a\n');
  assert.deepEqual(fetched, ['https://site/a']);
});

test('a linked file can be added to, replaced and removed', async () => {
  for (const [line, expected] of [
    ['echo more >> a; cat a; open a', 'A\nmore\nopen: a: it has no address: try `cat`\n'],
    ['echo new > b; cat b; rm b; ls', 'new\na\n'],
    ['rm a; ls; cd; rm -r web; mkdir web; ls web', 'b\n'],
  ])
    assert.equal(await printed(withLinkedFiles().run, `cd web; ${line}`), expected);
});

test('fetchAll leaves out a file that fails or does not fit, and tries it again later', async () => {
  const { run, site, files, warnings } = withLinkedFiles();
  await files.fetchAll();
  site['https://site/b'] = new Uint8Array(CAPACITY);
  await files.fetchAll();
  assert.deepEqual(warnings, [
    'b is left out: 404',
    'b is left out: No space left on device (the limit is 64 MB)',
  ]);
  assert.deepEqual(files.system.list(`${HOME}/web`), ['a']);
  assert.equal(await printed(run, 'ls web'), 'a\nb\n');
  site['https://site/b'] = BINARY;
  await files.fetchAll();
  assert.deepEqual(files.system.readFile(`${HOME}/web/b`), BINARY);
});
