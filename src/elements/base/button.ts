import { html, nothing, type TemplateResult } from 'lit';
import type { Labels, Translate } from './labels.js';

/** A toolbar button, whose name is its part too. It is never `disabled`, since that drops the focus. */
export function button(
  label: Translate,
  name: keyof Labels,
  action: () => void,
  { enabled = true, symbol = '' } = {},
): TemplateResult {
  const description = symbol ? label(name) : nothing;
  return html`<button
    part=${name}
    aria-disabled=${!enabled}
    aria-label=${description}
    title=${description}
    @click=${() => enabled && action()}
  >
    ${symbol || label(name)}
  </button>`;
}
