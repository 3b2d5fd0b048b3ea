/** What a view may hold. Nothing here runs code, fetches, submits, or leaves the view's own box. */
import { fail } from '../../language/errors.js';
import { suggest } from '../../language/nearest.js';

const set = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));

const TAGS =
  set(`a b blockquote br button caption code dd del details div dl dt em fieldset h1 h2 h3 h4 h5 h6 hr i img input
  ins kbd label legend li mark meter ol option output p pre progress s select small span strong sub summary sup table
  tbody td textarea tfoot th thead tr u ul svg circle ellipse g line path polygon polyline rect text title tspan`);

const ATTRIBUTES =
  set(`alt checked class cols colspan disabled height hidden href id for key lang max maxlength min multiple
  name open placeholder readonly role rows rowspan scope selected size src start step style tabindex title type value width
  cx cy d dominant-baseline dx dy fill fill-opacity font-size font-weight opacity points preserveAspectRatio r rx ry stroke
  stroke-dasharray stroke-linecap stroke-linejoin stroke-opacity stroke-width text-anchor transform vector-effect viewBox
  x x1 x2 y y1 y2`);

const EVENTS =
  set(`onblur onchange onclick ondblclick onfocus oninput onkeydown onkeyup onpointerdown onpointerenter
  onpointerleave onpointermove onpointerup`);

const TYPES = set('button checkbox color date number radio range search text time');

const STYLES =
  /^((background|border|column|flex|font|gap|grid|justify|align|list-style|margin|outline|overflow|padding|row|stroke|text)(-[a-z-]+)?|(m(in|ax)-)?(width|height)|aspect-ratio|color|cursor|display|fill|letter-spacing|line-height|opacity|transform|vertical-align|visibility|white-space)$/;

const CSS_FUNCTIONS =
  /^(rgba?|hsla?|oklch|calc|min|max|minmax|repeat|linear-gradient|translate[xy]?|rotate|scale|matrix)$/i;
const THEME_COLOURS =
  /var\(--(color|dim|accent|border|surface|background|red|green|yellow|blue|magenta|cyan)\)/g;

function refuse(what: string, hint?: string): never {
  return fail(`ui does not allow ${what}`, hint);
}

export function checkTag(tag: string): void {
  if (!TAGS.has(tag)) refuse(`the tag "${tag}"`, suggest(tag, TAGS));
}

export function isEvent(name: string): boolean {
  return EVENTS.has(name);
}

/** Escapes and comments could disguise `url(`, so a value has none. */
function checkCss(name: string, value: string): void {
  const calls = [...value.replace(THEME_COLOURS, '').matchAll(/([\w-]+)\(?/g)];
  if (
    /\\|\/\*/.test(value) ||
    !calls.every(([word, callee]) => word === callee || CSS_FUNCTIONS.test(callee))
  )
    refuse(`"${value.slice(0, 60)}" in ${name}`);
}

export function checkStyle(name: string, value: string): void {
  if (!STYLES.test(name)) refuse(`the style "${name}"`);
  checkCss(name, value);
}

export function checkAttribute(tag: string, name: string, value: string): void {
  if (!ATTRIBUTES.has(name) && !/^aria-[a-z]+$/.test(name))
    refuse(`the attribute "${name}"`, suggest(name, [...ATTRIBUTES, ...EVENTS]));
  if (name === 'href' && (tag !== 'a' || !/^(https?:\/\/|mailto:)/.test(value)))
    refuse('this href', 'A link goes to an http, https or mailto address.');
  if (name === 'src' && (tag !== 'img' || !/^data:image\/(png|jpeg|gif|webp);base64,/.test(value)))
    refuse('this src', 'An image must be a data:image/png;base64 address, or the like.');
  if (name === 'type' && !TYPES.has(value)) refuse(`the type "${value}"`);
  if (name === 'fill' || name === 'stroke') checkCss(name, value);
}
