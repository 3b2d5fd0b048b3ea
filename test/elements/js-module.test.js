import { expect, fixture } from '@open-wc/testing';
import { click, frame, output, part, reaches, shows, until } from './helpers.js';

await new Promise((onload) => {
  const tag = Object.assign(document.createElement('script'), { src: '/dist/simia.js', onload });
  tag.dataset.allow = 'js';
  document.head.append(tag);
});

const PRELUDE = 'import "js"; let g = js.global; let button = g.document.querySelector("#b")\n';
const pause = () => new Promise((resolve) => setTimeout(resolve, 80));

async function start(code) {
  const page = await fixture(
    '<div><p><a id="b" href="#followed">link</a></p><simia-runner data-readonly></simia-runner></div>',
  );
  const runner = page.lastChild;
  runner.source = PRELUDE + code;
  return { runner, button: page.querySelector('a'), result: await runner.run() };
}

describe('import "js"', () => {
  for (const [row, code, value] of [
    [
      'Global, Null, Undefined',
      '[g == g.window, g.String(js.null), g.String(js.undefined), g.missing]',
      '[true, null, undefined, nil]',
    ],
    [
      'Get, Set',
      'let o = js.new(g.Object); o.a = 1; o.a += 1; button.dataset.k = "v"; [o.a, button.getAttribute("data-k")]',
      '[2, v]',
    ],
    [
      'Index, SetIndex, Length',
      'let a = g.Array.of(1, 2); a[1] = 5; let n = 0; for x in a { n += x }; [a[1], len(a), n, 5 in a]',
      '[5, 2, 6, true]',
    ],
    [
      'Call, Invoke, New',
      'let max = g.Math.max; [max(1, 2), js.new(g.Date, 0).toISOString()]',
      '[2, 1970-01-01T00:00:00.000Z]',
    ],
    [
      'Type, InstanceOf',
      '[map([g, 1, "a", nil, js.undefined, g.Date], js.type), js.instance_of(button, g.Element), js.instance_of(1, g.Element)]',
      '[[object, number, string, null, undefined, function], true, false]',
    ],
    [
      'ValueOf',
      'g.JSON.stringify({"a": [1, 2.5, "😀", true, nil], "__proto__": 0..2})',
      '{"a":[1,2.5,"😀",true,null],"__proto__":[0,1]}',
    ],
    [
      'an array key becomes its JSON text, and no property becomes an array key',
      'let o = g.Object({[1, 2]: 3, ["a"]: 4}); [keys(js.copy(o)), o[[1, 2]], map(keys(js.copy(g.JSON.parse("{\\"\\\\udc00[1]\\": 1}"))), type)]',
      '[[[1,2], ["a"]], 3, [STRING]]',
    ],
    [
      'Int, String, Bool, Float',
      'let v = js.copy(g.JSON.parse("{\\"a\\": [1, 0.5, \\"😀\\", false]}")); [map(v.a, type), len(v.a[2]), g.BigInt("9007199254740993")]',
      '[[INTEGER, FLOAT, STRING, BOOLEAN], 1, 9007199254740993]',
    ],
    [
      'TypedArrayOf',
      'let a = js.typed_array("uint8", [1, 256]); [js.instance_of(a, g.Uint8Array), js.copy(a)]',
      '[true, [1, 0]]',
    ],
    ['FuncOf', 'js.copy(g.Array.of(1, 2).map(fn(n) { n * 2 }))', '[2, 4]'],
    ['Error', 'try(fn() { g.JSON.parse("{") }).error |> starts_with("SyntaxError: ")', 'true'],
    [
      'await',
      'js.await(js.new(g.Promise, fn(resolve) { g.setTimeout(fn() { resolve(7) }, 5) }))',
      '7',
    ],
    [
      'a callback that waits gives a promise',
      'let p = g.Array.of(1).map(fn(n) { sleep(1); n + 1 })[0]; [js.instance_of(p, g.Promise), js.await(p)]',
      '[true, 2]',
    ],
  ]) {
    it(row, async () => {
      const { runner, result } = await start(code);
      expect(result.stderr + result.value).to.equal(value);
      await reaches(runner, 'idle');
    });
  }

  it('sets a member in strict code with no mut', async () => {
    const { runner, button } = await start('');
    runner.dataset.strict = '';
    expect(
      (
        await runner.run(
          PRELUDE +
            'let h = {"b": button}; h.b.title = "x"; g.document.querySelector("#b").lang = "fr"',
        )
      ).stderr,
    ).to.equal('');
    expect([button.title, button.lang]).to.eql(['x', 'fr']);
  });

  it('lives while it has a callback, and ends when that is released', async () => {
    const { runner, button } = await start(
      'fn f(event) { log(event.type); js.release(f) }; js.on(button, "click", f, {"prevent_default": true})',
    );
    expect(runner.state).to.equal('running');
    await click(button);
    await reaches(runner, 'idle');
    await shows(runner, 'click\n');
    expect(location.hash).to.equal('');
  });

  for (const [flag, heard] of [
    ['prevent_default', ['same', 'parent']],
    ['stop_propagation', ['same']],
    ['stop_immediate_propagation', []],
  ]) {
    it(`takes the event flag ${flag}`, async () => {
      const { button } = await start(`js.on(button, "ping", fn() { }, {"${flag}": true})`);
      const seen = [];
      button.addEventListener('ping', () => seen.push('same'));
      button.parentNode.addEventListener('ping', () => seen.push('parent'));
      const allowed = button.dispatchEvent(new Event('ping', { bubbles: true, cancelable: true }));
      expect([seen, allowed]).to.eql([heard, flag !== 'prevent_default']);
    });
  }

  it('ends by itself once its timers and listeners are gone', async () => {
    const { runner } = await start(`fn f() { }
      button.addEventListener("x", f); button.removeEventListener("x", f)
      button.addEventListener("y", f, {"once": true}); button.onblur = f; button.onblur = nil
      let id = g.setInterval(fn() { g.clearInterval(id); button.dispatchEvent(js.new(g.Event, "y")); g.Promise.resolve(1).then(log) }, 5)`);
    await reaches(runner, 'idle');
    await shows(runner, /1\n$/);
  });

  it('exports functions to the element', async () => {
    const { runner } = await start('js.export("add", fn(a, b) { {"sum": a + b} })');
    expect(runner.exports.add(1, 2)).to.eql({ sum: 3 });
    expect(() => runner.exports.add(1, 'a')).to.throw('type mismatch');
    runner.stop();
    expect(runner.exports).to.eql({});
  });

  for (const [code, value] of [
    ['sort([2, 1])', [1, 2]],
    ['unique([1, 1])', [1]],
    ['to_json([1])', '[1]'],
    ['from_json("[1]")', [1]],
    ['help(len)', null],
  ]) {
    it(`an export gives its value the first time that it calls ${code}`, async () => {
      const { runner } = await start(`js.export("f", fn() { ${code} })`);
      expect(runner.exports.f()).to.eql(value);
    });
  }

  it("gives advice with a callback's error", async () => {
    const { runner } = await start('js.export("f", fn() { "abc".length })');
    expect(() => runner.exports.f()).to.throw('index operator not supported');
    await until(() => output(runner), /There are no methods/);
  });

  for (const [code, message, column] of [
    ['1 + g.Array(-1)', /^RangeError: /, 7],
    ['js.await(g.Promise.reject(js.new(g.Error, "no")))', /^Error: no$/, 4],
    ['g.document()', /^not a function: \[object HTMLDocument\]/, 3],
    ['g.nothing()', /^not a function: NIL/, 3],
    ['g.Array.of(0).map(fn(n) { 1 / n })', /^division by zero/, 29],
    ['js.on(button, "x", log, {"prevent": true})', /unknown event flag "prevent"/, 4],
    ['js.copy(g.eval("{ const a = []; a[0] = a; a }"))', /holds itself/, 4],
  ]) {
    it(`${code} is an error with a position`, async () => {
      const { error } = (await start(code)).result;
      expect(error.message).to.match(message);
      expect([error.line, error.column]).to.eql([2, column]);
    });
  }

  it('shows an error in a listener, and goes on listening', async () => {
    const { runner, button } = await start('js.on(button, "ping", fn() { nope })');
    for (let i = 0; i < 2; i++) button.dispatchEvent(new Event('ping'));
    await shows(runner, /(nope not defined\n {2}at snippet-\d+:2:30[^]*){2}/);
  });

  it('leaves the page usable during an endless handler, which Stop ends', async () => {
    const { runner, button } = await start(
      'js.on(button, "click", fn() { log("in"); for { g.turns = (g.turns || 0) + 1 } }, {"prevent_default": true})',
    );
    for (let i = 0; i < 3; i++) await click(button);
    await shows(runner, 'in\nin\nin\n');
    await frame();
    await click(part(runner, 'stop'));
    await reaches(runner, 'idle');
    const { turns } = window;
    await pause();
    expect(window.turns).to.equal(turns).and.be.above(0);
  });

  for (const [how, end] of Object.entries({
    Stop: (runner) => runner.stop(),
    Reset: (runner) => runner.reset(),
    removal: (runner) => runner.remove(),
  })) {
    it(`fires no listener or timer after ${how}`, async () => {
      window.fired = 0;
      const { runner, button } = await start(`fn f() { g.fired += 1 }
        fn animate() { f(); g.requestAnimationFrame(animate) }
        animate(); g.setInterval(f, 1); button.addEventListener("ping", f); js.on(g, "ping", f); button.onblur = f
        js.new(g.MutationObserver, f).observe(button, {"attributes": true})`);
      await until(() => window.fired > 3);
      end(runner);
      await Promise.resolve();
      window.fired = 0;
      for (const type of ['ping', 'blur']) button.dispatchEvent(new Event(type, { bubbles: true }));
      button.title = 'changed';
      await pause();
      expect([window.fired, button.onblur]).to.eql([0, null]);
    });
  }

  it('answers once after a hundred runs', async () => {
    const { runner, button } = await start('js.on(button, "ping", fn() { log("pong") })');
    for (let run = 0; run < 100; run++) await runner.run();
    button.dispatchEvent(new Event('ping'));
    await pause();
    expect(output(runner)).to.equal('pong\n');
  });

  it('does not restart a wired program that listens for itself', async () => {
    const page = await fixture(`<div><input id="b"><simia-runner data-input="#b">
      <script type="text/simia">${PRELUDE} log("start"); js.on(button, "change", fn() { log("heard") })</script></simia-runner></div>`);
    await shows(page.lastChild, 'start\n');
    await pause();
    page.firstChild.dispatchEvent(new Event('change'));
    await pause();
    expect(output(page.lastChild)).to.equal('start\nheard\n');
  });
});
