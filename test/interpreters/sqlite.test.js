import assert from 'node:assert/strict';
import { sqlite } from './binaries.js';
import { inBrowsers, REPL } from './browsers.js';

const snippet = (id, attributes, code) =>
  `<simia-runner id="${id}" data-lang="sql" ${attributes}><pre>${code}</pre></simia-runner>`;

const PAGE = `
  <simia-language data-name="sqlite sql" data-href="sqlite.wasm" data-args='["data.db"]' data-repl-args='["data.db"]'></simia-language>
  ${snippet('make', 'data-session="a"', "create table t(word); insert into t values ('été');")}
  ${snippet('ask', 'data-session="a"', 'select 1;\nselect word from t;')}
  ${snippet('other', '', 'select 1;\nselect word from t;')}
  <simia-repl data-lang="sql" data-session="a"></simia-repl>`;

inBrowsers(
  'the SQLite snippets and prompt of one session share a database',
  PAGE,
  () => ({ '/sqlite.wasm': sqlite() }),
  async (reader) => {
    await reader.click(REPL, 'input');
    await reader.shows(REPL, /sqlite> $/);
    assert.equal((await reader.run('#make')).stderr, '');
    assert.match((await reader.run('#ask')).stdout, /été/);
    const { error } = await reader.run('#other');
    assert.equal(error.line, 2);
    assert.match(error.message, /no such table: t/);

    await reader.enter("insert into t select word || '!' from t;");
    await reader.shows(REPL, /from t;\nsqlite> $/);
    assert.match((await reader.run('#ask')).stdout, /été[^]*été!/);
  },
);
