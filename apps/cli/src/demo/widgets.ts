import { type ColorizeOptions, colorRamps } from '@terrain/render';
import { type Html, html } from './html.js';

export function figures(entries: readonly (readonly [label: string, value: string])[]): Html {
  return html`<dl class="figures">
    ${entries.map(
      ([label, value]) =>
        html`<div>
          <dt>${label}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}

/** The ramp as a bar, with labels evenly spaced along it. */
export function legend({ ramp = 'terrain' }: ColorizeOptions, labels: readonly string[]): Html {
  const { kind, colors } = typeof ramp === 'string' ? colorRamps[ramp] : ramp;
  const stops = [...colors, ...(kind === 'cyclic' ? colors.slice(0, 1) : [])].join(', ');
  return html`<div class="legend">
    <div class="ramp" style="background: linear-gradient(to right, ${stops})"></div>
    <div class="labels">${labels.map((label) => html`<span>${label}</span>`)}</div>
  </div>`;
}

export function commands(...lines: string[]): Html {
  return html`<pre><code>${lines.join('\n')}</code></pre>`;
}
