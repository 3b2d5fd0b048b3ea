// The files of a Go program, through Go's own `os` package.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GO, goFiles, needs, OLD_GO } from '../support/go.js';
import { open, run, shows } from '../support/site.js';

/** What `useFiles` in test/go/cases prints on Linux. */
const ON_LINUX = String.raw`true
"\xff\r\nend"
two [0 255] 86400
a drwxr-xr-x
a/b drwxr-xr-x
a/hard -rw-------
a/soft Lrwxrwxrwx
a/two -rw-------
true true true true
0
`;

for (const [version, binary] of [
  ['the current Go', GO],
  ['Go 1.19', OLD_GO],
]) {
  for (const place of ['', 'data-worker']) {
    test(`${version} has files, in a runner ${place}`, needs(binary, version), async (t) => {
      const body = `<simia-runner data-href="main.wasm" data-args='["files"]' ${place}></simia-runner>`;
      const page = await open(t, body, { files: goFiles('cases', binary) });
      await shows(page, 'simia-runner', ON_LINUX);
    });
  }

  test(`${version} reads and changes a terminal's files`, needs(binary, version), async (t) => {
    const page = await open(
      t,
      `<simia-terminal><a data-command="go" href="main.wasm"></a>
      <a data-file="d/a.bin" href="a.bin"></a><a data-file="gone" href="gone"></a></simia-terminal>`,
      { files: { ...goFiles('cases', binary), '/a.bin': Buffer.of(0, 0xa9, 0xc3, 13) } },
    );
    const line =
      'cd d; go reverse a.bin ../b; cat ~/b; rm ~/gone; go reverse ~/b /tmp/c; wc -c /tmp/c';
    const { stdout, stderr } = await run(page, 'simia-terminal', line);
    assert.equal(stdout, '\ré\0' + '4 /tmp/c\n');
    assert.match(stderr, /^gone is left out: \S+ gave HTTP 404\n$/);
  });
}
