import { expect, fixture } from '@open-wc/testing';
import {
  click,
  enter,
  focused,
  frame,
  output,
  part,
  press,
  reaches,
  shows,
  type,
  until,
} from './helpers.js';

const repl = (attributes = '') =>
  focused(`<simia-repl data-greeting="" ${attributes}></simia-repl>`);
const draft = (element) => part(element, 'input').value;

describe('<simia-repl>', () => {
  afterEach(() => localStorage.clear());

  it('greets with the version, or as told', async () => {
    await shows(await fixture('<simia-repl></simia-repl>'), /^simia \d+\.\d+\.\d+/);
    const element = await fixture('<simia-repl data-greeting="Hi" data-prompt="? "></simia-repl>');
    await shows(element, 'Hi\n');
    expect(part(element, 'prompt').textContent).to.equal('? ');
  });

  it('prints what a loop logs, and does not echo nil', async () => {
    const element = await repl();
    await enter('for a in 1..10 { log(a); }');
    await shows(element, '>> for a in 1..10 { log(a); }\n1\n2\n3\n4\n5\n6\n7\n8\n9\n');
  });

  it('runs a function typed over three lines', async () => {
    const element = await repl();
    await enter('fn factorial(n) {', 'if n < 2 { 1 } else { n * factorial(n - 1) }', '}');
    await enter('let add = fn(a, b) { a + b }', '8 |> factorial() |> add(100)');
    await shows(element, /\n40420\n$/);
    expect(output(element)).to.include('{\n..   if n < 2').and.include('\n.. }\n');
  });

  it('gives up on an unfinished entry after two empty lines', async () => {
    const element = await repl();
    await enter('(1 +', '', '');
    await shows(element, /expected an expression/);
  });

  it('echoes an entry of more lines than the screen keeps, and counts those it drops', async () => {
    const element = await repl();
    await element.run(Array.from({ length: 20_000 }, (_, i) => i).join('\n'));
    await shows(element, /\n\.\. 19998\n\.\. 19999\n19999\n$/);
    const kept = output(element).match(/^\.\. /gm).length;
    const dropped = Number(/[\d,]+/.exec(part(element, 'dropped').textContent)[0].replace(',', ''));
    expect(kept + dropped).to.equal(20_000);
  });

  it('highlights input, and colours values by type', async () => {
    const element = await repl();
    await type('let s = "x"');
    expect(element.shadowRoot.querySelector('.mirror .keyword').textContent).to.equal('let');
    await element.run('[20 + 1, upper("a"), 1 < 2]');
    const line = [...element.shadowRoot.querySelectorAll('.line span')].slice(-3);
    expect(line.map((span) => `${span.className} ${span.textContent}`)).to.eql([
      'number 21',
      'string A',
      'constant true',
    ]);
    expect(draft(element)).to.equal('let s = "x"');
  });

  it('shows an error with its place and a caret, and keeps the bindings', async () => {
    const element = await repl();
    await enter('let total = 1', '2 + totl', 'let = 3', 'total');
    await shows(element, />> total\n1\n$/);
    expect(output(element)).to.include(
      'totl not defined\n  at input:1:5\n  1 | 2 + totl\n    |     ^\n  Did you mean `total`?',
    );
    expect(output(element)).to.include('expected a name, got "="\n  at input:1:5');
  });

  for (const loop of ['for true { }', 'for true { log(1) }']) {
    for (const how of ['Ctrl+C', 'Stop']) {
      it(`paints during ${loop}, and ${how} ends it with the bindings kept`, async () => {
        const element = await repl();
        await enter('let kept = 7', loop);
        await shows(element, /for true|dropped/);
        for (let i = 0; i < 5; i++) await frame();
        expect(element.state).to.equal('running');
        await (how === 'Stop' ? click(part(element, 'stop')) : press('Control+c'));
        await reaches(element, 'idle');
        await enter('kept');
        await shows(element, />> kept\n7\n$/);
      });
    }
  }

  it('waits for input(), which reads lines typed ahead too', async () => {
    const element = await repl();
    await enter('let name = input("Name? ")');
    await reaches(element, 'waiting');
    await enter('Ada', 'sleep(100); input() + name', 'early ');
    await shows(element, /Name\? Ada\n[^]*early \nearly Ada\n$/);
  });

  it('ends the input with Ctrl+D or the button', async () => {
    const element = await repl();
    for (const end of [() => press('Control+d'), () => click(part(element, 'end'))]) {
      const result = element.run('read()');
      await reaches(element, 'waiting');
      await enter('a', 'b');
      await end();
      expect((await result).value).to.equal('a\nb\n');
    }
  });

  it('walks the history without losing the draft', async () => {
    const element = await repl();
    await enter('1', '2');
    await shows(element, /2\n2\n/);
    await type('draft');
    await press('ArrowUp');
    await click(part(element, 'previous'));
    expect(draft(element)).to.equal('1');
    await press('ArrowDown');
    await press('ArrowDown');
    expect(draft(element)).to.equal('draft');
  });

  it('completes bindings, members and built-ins with Tab', async () => {
    const element = await repl();
    await element.run('let person = {"surname": 1}');
    for (const [typed, completed] of [
      ['pers', 'person'],
      ['.s', 'person.surname'],
      [' + pa', 'person.surname + pad_'],
    ]) {
      await type(typed);
      await press('Tab');
      await until(() => draft(element), completed);
    }
    expect(part(element, 'hint').textContent).to.equal('pad_end  pad_start');
  });

  it('clears with Ctrl+L, and forgets with reset()', async () => {
    const element = await repl();
    await element.run('let a = 1; a');
    await press('Control+l');
    expect(output(element)).to.equal('');
    expect((await element.run('a')).value).to.equal('1');
    element.reset();
    expect((await element.run('a')).error.message).to.equal('a not defined');
  });

  it('gives a Result, and fires its events in order', async () => {
    const element = await repl();
    const seen = [];
    for (const name of ['run', 'output', 'result'])
      element.parentNode.addEventListener(`simia-${name}`, ({ detail }) => seen.push(detail));
    const result = await element.run('log("a"); exit(3)');
    expect(result).to.eql({ ok: false, value: '', stdout: 'a\n', stderr: '', exitCode: 3 });
    expect(seen).to.eql([
      { source: 'log("a"); exit(3)' },
      { stream: 'stdout', text: 'a\n' },
      result,
    ]);
    element.addEventListener('simia-run', (event) => event.preventDefault());
    expect(await element.run('log(1)')).to.include({ exitCode: 130, stdout: '' });
  });

  it('runs set-up code unseen, then enters its source', async () => {
    const element = await fixture(`<simia-repl data-greeting="">
      <script type="text/simia" data-setup>let base = 40</script>
      <script type="text/simia">
        base + 2
        [1, 2]
          |> len
      </script></simia-repl>`);
    await shows(element, '>> base + 2\n42\n>> [1, 2]\n..   |> len\n2\n');
  });

  it('passes attributes to the program', async () => {
    const element = await repl(`data-args='["a", 2]' data-my-name="Ada" data-strict`);
    expect((await element.run('[args(), env("my-name"), env("args")]')).value).to.equal(
      '[[a, 2], Ada, nil]',
    );
    expect((await element.run('let a = 1; a = 2')).error.message).to.match(/immutable/);
    element.dataset.strict = 'off';
    expect((await element.run('a = 2')).ok).to.equal(true);
  });

  it('shares bindings through data-session only, in order', async () => {
    const [a, b, other] = [
      await repl('data-session="s"'),
      await repl('data-session="s"'),
      await repl(),
    ];
    const results = await Promise.all([a.run('sleep(30); let x = 1'), b.run('x'), other.run('x')]);
    expect(results.map(({ ok }) => ok)).to.eql([true, true, false]);
  });

  for (const tag of ['simia-repl', 'simia-terminal']) {
    it(`forgets a shared session on reset() of a ${tag} that has run nothing`, async () => {
      const used = await repl(`data-session="${tag}"`);
      const unused = await fixture(`<${tag} data-session="${tag}"></${tag}>`);
      await used.run('let x = 1');
      unused.reset();
      expect((await used.run('x')).error.message).to.equal('x not defined');
    });
  }

  for (const off of ['False', 'OFF', ' off ']) {
    it(`takes "${off}" to turn a switch off`, async () => {
      const element = await repl(`data-persist="${off}" data-strict="${off}"`);
      await enter('let a = 1; a = 2; a');
      await shows(element, /\n2\n$/);
      expect(localStorage.length).to.equal(0);
      const terminal = await fixture(`<simia-terminal data-fill="${off}"></simia-terminal>`);
      await frame();
      expect(getComputedStyle(terminal).position).to.equal('static');
    });
  }

  it('goes on after a listener resets it', async () => {
    const element = await repl();
    element.addEventListener('simia-output', () => element.reset(), { once: true });
    expect((await element.run('log(1); sleep(1000)')).exitCode).to.equal(130);
    expect((await element.run('2')).value).to.equal('2');
  });

  for (const [name, value] of [
    ['args', '{}'],
    ['args', '[[1]]'],
    ['timeout', 'soon'],
    ['theme', 'blue'],
    ['allow', 'all'],
  ]) {
    it(`names data-${name}="${value}" as wrong, until it is mended`, async () => {
      const element = await repl(`data-${name}='${value}'`);
      expect(part(element, 'message').textContent).to.include(`data-${name}=`);
      expect((await element.run('1')).error.message).to.include(`data-${name}=`);
      element.removeAttribute(`data-${name}`);
      await until(() => part(element, 'message'), null);
    });
  }

  it('stores history only under data-persist', async () => {
    await shows((await Promise.all([await repl(), enter('1')]))[0], /1\n1/);
    expect(localStorage.length).to.equal(0);
    const first = await repl('data-persist="k"');
    await enter('input()', 'secret');
    await shows(first, /secret\nsecret/);
    expect(JSON.parse(localStorage['simia:k'])).to.eql({
      version: 1,
      history: { simia: ['input()'] },
      edits: [],
    });
    const second = await repl('data-persist="k"');
    await press('ArrowUp');
    expect(draft(second)).to.equal('input()');
  });

  it('replaces its words', async () => {
    const element = await repl('data-label-stop="Halt"');
    element.labels = { clear: 'Leeren' };
    await element.updateComplete;
    expect([
      part(element, 'stop').textContent.trim(),
      part(element, 'clear').textContent.trim(),
    ]).to.eql(['Halt', 'Leeren']);
  });

  it('suits the page around it, and follows a theme switch', async () => {
    const element = await repl();
    const isDark = () => part(element, 'frame').classList.contains('dark');
    expect(isDark()).to.equal(false);
    document.body.style.background = 'oklch(0.2 0.02 260)';
    await until(isDark);
    element.dataset.theme = 'light';
    await until(isDark, false);
    document.body.style.background = '';
  });
});
