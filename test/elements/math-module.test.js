import { expect, fixture } from '@open-wc/testing';
import './helpers.js';

const SOURCE = 'import "math"; log(math.gcd(12, 18), math.seeded(42)(1 << 32))';

describe('import "math"', () => {
  for (const tag of ['simia-runner', 'simia-repl', 'simia-terminal']) {
    it(`works in ${tag}, with no grant`, async () => {
      const element = await fixture(`<${tag}></${tag}>`);
      const result = await element.run(tag === 'simia-terminal' ? `simia -e '${SOURCE}'` : SOURCE);
      expect(result.stderr + result.stdout).to.equal('6\n1776835114\n');
    });
  }
});
