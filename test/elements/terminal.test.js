import { expect } from '@open-wc/testing';
import {
  click,
  enter,
  focused,
  output,
  part,
  press,
  reaches,
  shows,
  type,
  until,
} from './helpers.js';

const terminal = (attributes = '') =>
  focused(`<simia-terminal data-greeting="" data-user="ada" ${attributes}>
    <script type="text/plain" data-file="notes.txt">
      pear
      banana
      fig
      apple
    </script>
    <script type="text/simia" data-file="lib/m.simia">pub fn loud(s) { upper(s) }</script>
    <script type="text/simia" data-command="shout" data-description="in capitals">
      import "./lib/m.simia"
      for { let line = input(); if line == nil { break }; log(m.loud(line) + join(args())) }
    </script>
    <a data-file="licence" href="/LICENSE">Licence</a>
    <a data-file="gone.txt" href="/gone.txt"></a>
    <a data-link="blog" href="https://example.com/blog">Blog</a>
  </simia-terminal>`);
const prompt = (element) => part(element, 'prompt').textContent;
const draft = (element) => part(element, 'input').value;
const stdout = async (element, line) => (await element.run(line)).stdout;

describe('<simia-terminal>', () => {
  it('runs a pipeline, with a simia command in the middle', async () => {
    const element = await terminal();
    await enter(
      'cat notes.txt | grep a | sort | head -n 2 > out && cat out',
      'cd lib',
      'cat ../out | shout ! | tail -n 1',
    );
    await shows(
      element,
      /cat out\napple\nbanana\nada@simia:~\$ cd lib\nada@simia:~\/lib\$ .*\nBANANA!\n$/,
    );
  });

  it('gives the next line to the next command, when an ended one was still reading', async () => {
    const element = await terminal();
    element.addCommand('impatient', { run: async ({ stdin }) => (void stdin.read(), 0) });
    const result = element.run(`impatient; simia -e 'log(upper(input("next? ")))'`);
    await shows(element, /next\? $/);
    await enter('two');
    await shows(element, /TWO\n$/);
    expect((await result).exitCode).to.equal(0);
  });

  it('hands the keyboard to simia, and Ctrl+C takes it back with the bindings kept', async () => {
    const element = await terminal();
    await enter('simia', 'import "lib/m.simia"', 'let a = m.loud("x"); log(a)');
    await shows(element, /\nX\n$/);
    await until(() => prompt(element), '>> ');
    await press('Control+c');
    await enter('echo $?', 'simia', 'log(a + "!"); for { }');
    await shows(element, /\n130\n[^]*X!\n$/);
    await press('Control+c');
    await until(() => prompt(element), 'ada@simia:~$ ');
    await enter('echo $?', 'simia', 'a');
    await shows(element, /\n130\n.*\n.*\n.*\n>> a\nX\n$/);
    await reaches(element, 'waiting');
    await press('Control+d');
    await reaches(element, 'idle');
    expect(await stdout(element, 'echo $?')).to.equal('0\n');
  });

  it('ends an endless writer at a closed pipe, and at the limit on files', async () => {
    const element = await terminal();
    expect(await element.run(`simia -e 'for { log("y") }' | head -n 2`)).to.include({
      stdout: 'y\ny\n',
      stderr: '',
      exitCode: 0,
    });
    const full = await element.run(`simia -e 'for { log("${'y'.repeat(999)}") }' > big`);
    expect([full.exitCode, full.stderr]).to.eql([
      1,
      'simia: big: No space left on device (the limit is 64 MB)\n',
    ]);
    await element.run('rm notes.txt');
    element.reset();
    expect(await stdout(element, 'ls -1')).to.equal('gone.txt\nlib\nlicence\nnotes.txt\n');
  });

  it('runs a simia file, or piped source', async () => {
    const element = await terminal();
    const line = `echo 'import "./m.simia"; log(m.loud(args()[0]))' > lib/p; simia lib/p hi; echo 'exit(4)' | simia; echo $?`;
    expect(await stdout(element, line)).to.equal('HI\n4\n');
  });

  it('fetches a file when it is read, and goes on after a failure', async () => {
    const result = await (await terminal()).run('cat gone.txt; echo $?; head -n 1 licence');
    expect(result.stdout).to.equal('1\nMIT License\n');
    expect(result.stderr).to.match(/^cat: gone.txt: http.* gave HTTP 404\n$/);
  });

  it('keeps lines typed ahead for whoever reads next', async () => {
    const element = await terminal();
    let proceed;
    element.addCommand('ask', {
      async run({ stdin, stdout }) {
        await new Promise((resolve) => (proceed = resolve));
        await stdout.write(`got ${await stdin.readLine()}\n`);
        return 5;
      },
    });
    await enter('ask', 'one', 'echo $?');
    await until(() => !!proceed);
    expect(part(element, 'hint').textContent).to.equal('one\necho $?');
    proceed();
    await shows(element, /\none\ngot one\n.*echo \$\?\n5\n$/);
  });

  it('has the usual line keys, history and completion', async () => {
    const element = await terminal();
    await type('ho b');
    await press('Control+a');
    await type('ec');
    await press('Control+e');
    await type('cd');
    await press('ArrowLeft');
    await press('Control+k');
    await press('Enter');
    await shows(element, /echo bc\nbc\n$/);
    await press('ArrowUp');
    expect(draft(element)).to.equal('echo bc');
    await press('Control+u');
    for (const [typed, completed] of [
      ['sho', 'shout '],
      ['< n', 'shout < notes.txt '],
    ]) {
      await type(typed);
      await press('Tab');
      await until(() => draft(element), completed);
    }
    await press('Control+c');
    expect(draft(element)).to.equal('');
    expect(await stdout(element, 'history')).to.equal('    1  echo bc\n    2  history\n');
    await press('Control+l');
    expect(output(element)).to.equal('');
  });

  it('makes addresses clickable, and opens declared links', async () => {
    const element = await terminal();
    const { open } = window;
    const opened = [];
    window.open = (url) => opened.push(url);
    await element.run('open blog; echo "javascript:alert(1) (https://example.com/a)."');
    window.open = open;
    expect(opened).to.eql(['https://example.com/blog']);
    const link = [...part(element, 'output').querySelectorAll('a')].pop();
    let clicked;
    link.addEventListener('click', (event) => (event.preventDefault(), (clicked = link.href)));
    await click(link);
    expect(clicked).to.equal('https://example.com/a');
  });

  it('enters data-run, with its own prompt and the attributes in the environment', async () => {
    const element = await terminal(
      'data-prompt="{user} % " data-mood="fine" data-run="echo $mood"',
    );
    await shows(element, 'ada % echo $mood\nfine\n');
  });

  it('shares nothing with another terminal', async () => {
    const [a, b] = [await terminal(), await terminal()];
    a.addCommand('mine', { run: async () => 0 });
    await a.run('touch new; export A=1; cd lib');
    a.focus();
    await enter('simia', 'let x = 1; x');
    await shows(a, /\n1\n$/);
    expect(await stdout(b, 'ls new; mine; echo $? "$A"; pwd; history | wc -l')).to.equal(
      '127 \n/home/ada\n1\n',
    );
    b.focus();
    await enter('simia', 'x');
    await shows(b, /x not defined/);
  });
});
