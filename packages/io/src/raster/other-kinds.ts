/** What people often give in place of a raster, or keep beside one, by how it starts. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^SQLite format 3/, 'an SQLite database'],
  [/^\xff\xd8\xff/, 'a JPEG picture'],
  [/^GIF8[79]a/, 'a GIF picture'],
  [/^RIFF[^]{4}WEBP/, 'a WebP picture'],
  [/^\0\0\0.jP {2}/, 'a JPEG 2000 picture'],
  [/^(\x89HDF|CDF[^ -~])/, 'a netCDF or HDF file'],
  [/^LASF/, 'a point cloud'],
  [/^\0\0'\n/, 'a shapefile'],
  [/^[^]{257}ustar/, 'a tar archive'],
  [/^7z\xbc\xaf/, 'a 7-Zip archive'],
  [/^Rar!/, 'a RAR archive'],
  [/^%PDF/, 'a PDF document'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [/<gpx[\s>]/, 'a GPX track'],
  [/<(!doctype )?html/i, 'a web page'],
];

export function otherKind(start: string): string | undefined {
  return OTHER_KINDS.find(([pattern]) => pattern.test(start))?.[1];
}
