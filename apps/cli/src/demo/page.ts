import { type Html, html } from './html.js';
import { STYLE } from './style.js';

export interface Section {
  readonly title: string;
  readonly body: Html;
}

/** The whole page. It loads nothing but the files beside it. */
export function page(chapters: readonly Section[], files: ReadonlyMap<string, string>): string {
  const rows = [...files].map(
    ([name, description]) =>
      html`<tr>
        <td><a href="${name}">${name}</a></td>
        <td>${description}</td>
      </tr>`,
  );
  const sections = [
    ...chapters,
    {
      title: 'The files',
      body: html`<div class="wide">
        <table>
          ${rows}
        </table>
      </div>`,
    },
  ];
  const anchor = (title: string): string => title.toLowerCase().replace(/\W+/g, '-');
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Terrain: a tour of the Cumberland Mountains</title>
        ${{ markup: `<style>${STYLE}</style>` }}
      </head>
      <body>
        <header>
          <h1>A tour of the Cumberland Mountains</h1>
          <p>One elevation model of the Jacksboro fault, on the Tennessee–Kentucky line, put through Terrain.</p>
          <nav>${sections.map(({ title }) => html`<a href="#${anchor(title)}">${title}</a>`)}</nav>
        </header>
        <main>
          ${sections.map(
            ({ title, body }) =>
              html`<section id="${anchor(title)}">
                <h2>${title}</h2>
                ${body}
              </section>`,
          )}
        </main>
        <footer>
          Elevation: the Jacksboro fault sample of Matplotlib, © the Matplotlib Development Team, under the Matplotlib
          licence. Its coordinates are assumed to be WGS 84.
        </footer>
      </body>
    </html>`.markup;
}
