import type { AnyGrid } from '@terrain/grid';
import { type Display, findOperation, type OptionValues } from '@terrain/pipeline';
import { colorRange, shadedRelief } from '@terrain/render';
import { type Html, html } from './html.js';
import { SMALL_MAP, type Tour } from './tour.js';
import { classLegend, legend } from './widgets.js';

/** A map of one row of the operation table. */
export interface GalleryMap {
  readonly operation: string;
  readonly title: string;
  readonly options?: OptionValues;
  /** By default the operation's own summary. */
  readonly caption?: string;
  /** Along the legend. By default the ends of the range, with the unit. */
  readonly labels?: readonly string[];
  /** The names of the values 0, 1, 2 and so on, where the operation does not name them. */
  readonly classes?: readonly string[];
  /** How much relief shading to add. */
  readonly strength?: number;
}

/** The maps, after any figures that the chapter has made itself. */
export async function gallery(tour: Tour, maps: readonly GalleryMap[], first: readonly Html[] = []): Promise<Html> {
  const figures = [...first];
  for (const map of maps) figures.push(await mapFigure(tour, map));
  return html`<div class="gallery">${figures}</div>`;
}

async function mapFigure({ dem, picture }: Tour, map: GalleryMap): Promise<Html> {
  const { title, options, strength = 0.35 } = map;
  const operation = findOperation(map.operation);
  const display = operation.display(options);
  const overlay = operation.run(dem, options);
  const image = shadedRelief(dem, { ...display, overlay, strength, size: SMALL_MAP });
  const classes = map.classes ?? display.classNames;
  const key = classes ? classLegend(display, classes) : legend(display, map.labels ?? rangeLabels(overlay, display));
  return html`<figure>
    ${await picture(`${operation.name}.png`, title, image)}${key}
    <figcaption><b>${title}.</b> ${map.caption ?? operation.summary}.</figcaption>
  </figure>`;
}

function rangeLabels(grid: AnyGrid, display: Display): string[] {
  const { min: low, max: high } = colorRange(grid, display);
  const short = (value: number): string => String(Number(value.toPrecision(Math.abs(value) < 1 ? 2 : 3)));
  return [short(low), display.unit, short(high)];
}
