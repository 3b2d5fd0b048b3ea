/** A chart in SVG. Positions are percentages, so that it fits any width and its text stays one size. */
import { fail } from '../../language/errors.js';
import { Hash } from '../../language/values/hash.js';
import { keyName } from '../../language/values/key-name.js';
import { isSequence, type Sequence } from '../../language/values/list.js';
import { numeric, type Value } from '../../language/values/values.js';
import { textOf, UiElement } from './element.js';

const MAX_POINTS = 20_000;
const OPTIONS = ['title', 'x', 'y', 'kind'];

interface Axis {
  readonly ticks: number[];
  /** From 0 to 100. */
  place(value: number): number;
}

function toPoint(value: Value, index: number): number[] {
  const pair =
    value instanceof Hash
      ? [value.get('x'), value.get('y')]
      : isSequence(value) && value.length === 2
        ? value.toArray()
        : [index, value];
  const point = pair.map((part) => numeric(part ?? null));
  if (point.includes(undefined))
    fail(`point ${index} of \`plot\` must be a number, [x, y] or {"x": …, "y": …}`);
  return point.map(Number);
}

/** Round numbers that cover the values, 1, 2 or 5 times a power of ten apart. */
function axis(values: number[]): Axis {
  let [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const slack = Math.max(Math.abs(low), Math.abs(high)) * 1e-9;
  if (high - low <= slack) [low, high] = [low - (Math.abs(low) || 1), high + (Math.abs(high) || 1)];
  const rough = high / 5 - low / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  const ticks = Array.from(
    { length: Math.min(last - first + 1, 12) },
    (_, i) => +((first + i) * step).toPrecision(12),
  );
  return { ticks, place: (value) => +(((value / step - first) / (last - first)) * 100).toFixed(2) };
}

function label(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size && size < 1e-4)) return value.toExponential();
  return size >= 1e5
    ? value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 4 })
    : String(value);
}

function readOptions(options: Hash | undefined): Partial<Record<string, string>> {
  const entries = [...(options?.entries() ?? [])].map(([key, value]) => {
    const name = keyName(key);
    if (!OPTIONS.includes(name))
      fail(`\`plot\` has no option "${name}"`, `It has ${OPTIONS.join(', ')}.`);
    return [name, textOf(value, `the option "${name}"`)];
  });
  return Object.fromEntries(entries);
}

export function plot(given: Sequence, options: Hash | undefined): UiElement {
  if (given.length > MAX_POINTS) fail('too many points: the limit of `plot` is 20,000');
  const { title, x: xName, y: yName, kind = 'line' } = readOptions(options);
  if (!/^(line|dots|bars)$/.test(kind))
    fail(`unknown kind of plot "${kind}"`, 'It can be line, dots or bars.');
  const points = given
    .toArray()
    .map(toPoint)
    .filter((point) => point.every(Number.isFinite));
  const x = axis(points.map((point) => point[0]));
  const y = axis([...points.map((point) => point[1]), ...(kind === 'bars' ? [0] : [])]);
  const down = (value: number): number => +(100 - y.place(value)).toFixed(2);

  const grid = y.ticks.flatMap((tick) => {
    const at = `${down(tick)}%`;
    return [
      new UiElement('line', {
        x2: '100%',
        y1: at,
        y2: at,
        stroke: tick ? 'var(--border)' : 'var(--dim)',
      }),
      new UiElement('text', { x: '-10', y: at, dy: '0.35em', 'text-anchor': 'end' }, [label(tick)]),
    ];
  });
  const scale = x.ticks.flatMap((tick) => {
    const at = `${x.place(tick)}%`;
    return [
      new UiElement('line', { x1: at, x2: at, y2: '100%', stroke: 'var(--border)' }),
      new UiElement('text', { x: at, y: '100%', dy: '1.5em', 'text-anchor': 'middle' }, [
        label(tick),
      ]),
    ];
  });
  const steps = points.map(([px, py], i) => {
    const move = `${kind === 'line' && i ? 'L' : 'M'}${x.place(px)} ${down(py)}`;
    return move + (kind === 'bars' ? `V${down(0)}` : kind === 'dots' || !i ? 'h0' : '');
  });
  const marks = new UiElement('path', {
    d: steps.join(''),
    fill: 'none',
    stroke: 'var(--accent)',
    'stroke-width': String(
      kind === 'line' ? 2 : kind === 'dots' ? 6 : Math.max(1, Math.min(14, 160 / points.length)),
    ),
    'stroke-linecap': kind === 'bars' ? 'butt' : 'round',
    'stroke-linejoin': 'round',
    'vector-effect': 'non-scaling-stroke',
  });
  const stretched = new UiElement('svg', { viewBox: '0 0 100 100', preserveAspectRatio: 'none' }, [
    marks,
  ]);
  const caption = (text: string | undefined, attributes = {}): UiElement[] =>
    text ? [new UiElement('div', attributes, [text])] : [];
  const extent = ({ ticks }: Axis, name: string): string => `${name} ${ticks[0]} … ${ticks.at(-1)}`;
  const summary = [title ?? [], extent(x, xName ?? 'x'), extent(y, yName ?? 'y')].flat().join(', ');
  return new UiElement('div', { class: 'plot', role: 'img', 'aria-label': summary }, [
    ...caption(title, { style: { color: 'var(--color)', 'font-weight': '600' } }),
    ...caption(yName, { class: 'y' }),
    new UiElement('svg', {}, [...scale, ...grid, stretched]),
    ...caption(xName),
  ]);
}
