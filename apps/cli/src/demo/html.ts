import { escapeMarkup } from '@terrain/grid/internal';

/** Markup that is ready to go into a page. */
export interface Html {
  readonly markup: string;
}

/** A template in which plain values are escaped, and `Html` is not. */
export function html(strings: TemplateStringsArray, ...values: (string | number | Html | readonly Html[])[]): Html {
  const parts = values.map((value) =>
    typeof value === 'object'
      ? [value]
          .flat()
          .map(({ markup }) => markup)
          .join('\n')
      : escapeMarkup(String(value)),
  );
  return { markup: String.raw({ raw: strings }, ...parts) };
}
