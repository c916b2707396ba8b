import { escapeMarkup } from '@terrain/grid/internal';

/** Text for an element or an attribute. Tabs and line breaks become references, as readers may take bare ones for layout. */
export function xmlText(text: string): string {
  return escapeMarkup(text).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;');
}
