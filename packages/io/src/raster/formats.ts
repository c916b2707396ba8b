/** `bil` is any raster with a `.hdr` file: BIL, BIP, BSQ, FLT and ENVI. */
export type ReadFormat =
  | 'geotiff'
  | 'png'
  | 'terrain-rgb'
  | 'terrarium'
  | 'dted'
  | 'usgs-dem'
  | 'float-binary'
  | 'hgt'
  | 'raw'
  | 'bil'
  | 'asc'
  | 'xyz';

/**
 * `png` and `raw` are heightmaps, stretched between the lowest and the highest cell. `float-binary` is a width, a height
 * and 32-bit floats.
 */
export type WriteFormat = 'geotiff' | 'cog' | 'asc' | 'png' | 'terrain-rgb' | 'terrarium' | 'raw' | 'float-binary';
