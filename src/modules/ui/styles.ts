import { addStyles } from '../stylesheets.js';

// `contain` clips whatever a view draws, and takes its clicks, at the view's own edge.
const STYLES = `
.view { contain: paint; clear: both; overflow-x: auto; margin: 0 -4px; padding: 4px; cursor: auto; font-family: system-ui, sans-serif }
.view :is(p, ul, ol, h1, h2, h3, h4, h5, h6, table) { margin: 0.5em 0 }
.view > :first-child { margin-top: 0 }
.view :is(svg, img) { max-width: 100% }
.view svg text:not([fill]) { fill: currentColor }
.view :is(button, input, select, textarea) { max-width: 100%; font: inherit; color: inherit; accent-color: var(--accent); vertical-align: middle }
.view :is(button, select, textarea, input:not([type=range], [type=checkbox], [type=radio], [type=color])) {
  margin: 2px 4px 2px 0; padding: 4px 10px; border: 1px solid var(--dim); border-radius: 6px; background: var(--background)
}
.view button { cursor: pointer }
.view button:hover { border-color: var(--accent) }
.view :disabled { opacity: 0.6; cursor: default }
.view table { border-collapse: collapse; font-variant-numeric: tabular-nums }
.view :is(th, td) { padding: 3px 12px; border-bottom: 1px solid var(--border); text-align: left }
.view :is(th, td).numeric { text-align: right }
.view .plot { padding: 10px 20px 0 56px; color: var(--dim); font-size: 12px }
.view .plot > div { text-align: center }
.view .plot > svg { display: block; width: 100%; height: 170px; margin: 8px 0 26px; overflow: visible }
.view .plot svg svg { overflow: visible }
.view .plot .y { margin-left: -56px; text-align: left }
`;

export function adoptStyles(view: Element): void {
  const root = view.getRootNode();
  if ('host' in root) addStyles(root as ShadowRoot, STYLES);
}
