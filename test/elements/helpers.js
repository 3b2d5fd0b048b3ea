import { expect, fixture } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';

export const part = (element, name) => element.shadowRoot.querySelector(`[part~=${name}]`);
export const output = (element) => part(element, 'output').textContent;
export const type = (text) => sendKeys({ type: text });
export const frame = () => new Promise(requestAnimationFrame);

/** Presses a key, or a chord such as `Control+c`. */
export async function press(chord) {
  const modifiers = chord.split('+');
  const key = modifiers.pop();
  for (const down of modifiers) await sendKeys({ down });
  await sendKeys({ press: key });
  for (const up of modifiers) await sendKeys({ up });
}

export async function enter(...lines) {
  for (const line of lines) {
    if (line) await type(line);
    await press('Enter');
  }
}

export async function click(target) {
  await frame();
  target.scrollIntoView({ block: 'nearest' });
  const { x, y, width, height } = target.getBoundingClientRect();
  await sendMouse({
    type: 'click',
    position: [Math.round(x + width / 2), Math.round(y + height / 2)],
  });
}

export async function until(read, expected = true) {
  const matches = (value) =>
    expected instanceof RegExp ? expected.test(value) : value === expected;
  for (const end = Date.now() + 20_000; Date.now() < end && !matches(read());)
    await new Promise((resolve) => setTimeout(resolve, 10));
  const value = read();
  expect(matches(value), `waited for ${expected}, last saw ${JSON.stringify(value)}`).to.equal(
    true,
  );
}

export const shows = (element, expected) => until(() => output(element), expected);
export const reaches = (element, state) => until(() => element.getAttribute('state'), state);

/** An element in the page, with the caret in it. */
export async function focused(markup) {
  const element = await fixture(markup);
  await frame();
  element.focus();
  return element;
}
