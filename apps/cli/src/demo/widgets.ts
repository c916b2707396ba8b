import { createGrid } from '@terrain/grid';
import { colorize, type ColorizeOptions } from '@terrain/render';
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

/** The CSS colours that a map gives the values 0, 1, 2 and so on. */
function swatches(count: number, options: ColorizeOptions): string[] {
  const { data } = colorize(createGrid({ width: count, height: 1, data: (column) => column }), options);
  return Array.from({ length: count }, (_, index) => `rgb(${data.subarray(4 * index, 4 * index + 3).join(' ')})`);
}

const RAMP_STOPS = 33;

/** The ramp as a bar, with labels evenly spaced along it. */
export function legend({ ramp }: ColorizeOptions, labels: readonly string[]): Html {
  const stops = swatches(RAMP_STOPS, { ramp, range: { min: 0, max: RAMP_STOPS - 1 } }).join(', ');
  return html`<div class="legend">
    <div class="ramp" style="background: linear-gradient(to right, ${stops})"></div>
    <div class="labels">${labels.map((label) => html`<span>${label}</span>`)}</div>
  </div>`;
}

export function classLegend(options: ColorizeOptions, names: readonly string[]): Html {
  const entries = swatches(names.length, options).map(
    (color, index) => html`<span><i style="background: ${color}"></i>${names[index] ?? ''}</span>`,
  );
  return html`<div class="legend classes">${entries}</div>`;
}

export function commands(...lines: string[]): Html {
  return html`<pre><code>${lines.join('\n')}</code></pre>`;
}
