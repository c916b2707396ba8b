// A store that is made today must be laid out as the sample of the latest format. If not, the format needs a new version.
import { fileURLToPath } from 'node:url';
import { run, scratchFolder } from '@terrain/fixtures';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';

const fixture = (name) => fileURLToPath(new URL(`../../../../fixtures/${name}`, import.meta.url));

/** JSON is stored under the names of public types, so renaming one of their fields would change the format unseen. */
const JSON_COLUMNS = [
  'crs FROM terrain_layers',
  'description FROM terrain_blocks',
  'description FROM terrain_regions',
  'header FROM terrain_track_originals',
];

function fieldsOf(value, name) {
  if (typeof value !== 'object' || value === null) return [`${name}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, part]) => fieldsOf(part, `${name}.${Array.isArray(value) ? '*' : key}`));
}

function layoutOf(path) {
  const db = new Sqlite(path, { readonly: true });
  const all = (query) => db.prepare(`SELECT ${query}`).raw().all();
  const layout = {
    version: all('version FROM terrain_format')[0][0],
    header: all('* FROM pragma_application_id, pragma_user_version'),
    schema: all('name, sql FROM sqlite_master ORDER BY name').map((row) => row.join(': ').replace(/\s+/g, ' ')),
    contents: all('table_name, data_type FROM gpkg_contents ORDER BY 1'),
    extensions: all('* FROM gpkg_extensions ORDER BY 1, 3'),
    fields: new Set(
      JSON_COLUMNS.flatMap((column) => all(column).flatMap(([text]) => fieldsOf(JSON.parse(text), column))),
    ),
  };
  db.close();
  return layout;
}

test('a new store has the tables, triggers and JSON fields of the sample of its version', () => {
  const path = scratchFolder()('store.gpkg');
  run(process.execPath, fixture('make-store.js'), path);
  const layout = layoutOf(path);
  expect(layout).toEqual(layoutOf(fixture(`store-v${layout.version}.gpkg`)));
});
