/** The headings of each column, as `headingKey` leaves them, best first. */
const HEADINGS = {
  longitude: 'longitude lon long lng lo positionlong langengrad lange longitud longitudine',
  latitude: 'latitude lat la positionlat breitengrad breite latitud latitudine',
  x: 'x easting eastings east utmx utme utmeasting rechtswert ostwert e',
  y: 'y northing northings north utmy utmn utmnorthing hochwert nordwert n',
  value:
    'elevation ele elev altitude alt height z hohe hoehe altitud altura elevacion quota hoogte level rl h value val v',
  time: 'time timestamp datetime timeutc utc when zeit uhrzeit heure hora',
  date: 'date datum fecha',
  name: 'name label title waypoint nom nombre nome bezeichnung id',
  track: 'trackid trackfid trackno tracknumber',
  trackName: 'trackname track',
  segment: 'segmentid segment tracksegid seg',
  closed: 'closed',
} as const;

export type Role = keyof typeof HEADINGS;

/** Words that qualify a heading without changing what it is. */
const QUALIFIERS =
  /^(?:m|metres?|meters?|ft|feet|foot|deg|degs|degrees?|decimal|dd|wgs|84|wgs84|gps|msl|asl|masl|coord|coords|coordinate|point|pos)$/;

/** The index of each column that a row of headings names. */
export function namedColumns(headings: readonly string[]): Partial<Record<Role, number>> {
  const keys = headings.map(headingKey);
  const entries = Object.entries(HEADINGS).flatMap(([role, names]) => {
    const name = names.split(' ').find((each) => keys.includes(each));
    return name === undefined ? [] : [[role, keys.indexOf(name)] as const];
  });
  return Object.fromEntries(entries);
}

/** `Höhe (m)`, `HOHE` and `hohe_m` have one key. */
export function headingKey(heading: string): string {
  const words = wordsOf(heading.slice(0, 100).replace(/[([].*/, ''));
  return words.filter((word) => !QUALIFIERS.test(word)).join('');
}

export function isInFeet(heading: string): boolean {
  return wordsOf(heading).some((word) => /^(?:ft|feet|foot)$/.test(word));
}

function wordsOf(heading: string): string[] {
  const plain = heading.normalize('NFKD').replace(/\p{M}/gu, '');
  return (
    plain
      .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? []
  );
}
