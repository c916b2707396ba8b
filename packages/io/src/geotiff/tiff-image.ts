import { type CellArray, type CellType, type CellWindow, TerrainError } from '@terrain/grid';
import { allocateCells, checkCellCount, isFloatType, tilesCovering } from '@terrain/grid/internal';
import type { ByteSource } from '../bytes/byte-source.js';
import { damaged, subjectOf, truncated } from '../bytes/data-errors.js';
import { COMPRESSION, type Decompressor, decompressorFor } from './decompress.js';
import type { Directory } from './directories.js';
import { accumulateFloats, accumulateIntegers } from './predictor.js';
import { cellsFromBytes, cellTypeFor, pickBand, swapByteOrder } from './samples.js';
import { SAMPLE_FORMAT, TAG } from './tags.js';

/** The tiles or strips of one image in a TIFF. */
export class TiffImage {
  readonly width: number;
  readonly height: number;
  readonly bands: number;
  readonly cellType: CellType;
  readonly blockWidth: number;
  readonly blockHeight: number;
  private readonly bits: number;
  private readonly compression: number;
  private readonly isTiled: boolean;
  /** Bands in each block: all of them, or one if each band has its own blocks. */
  private readonly interleaved: number;
  private readonly offsets: ArrayLike<number>;
  private readonly byteCounts: ArrayLike<number>;
  private decompressor?: Promise<Decompressor | undefined>;
  /** Saves decoding a tall strip again for each window that crosses it. */
  private last?: { readonly index: number; readonly cells: CellArray };

  constructor(
    private readonly source: ByteSource,
    private readonly directory: Directory,
  ) {
    this.width = this.size(directory.number(TAG.imageWidth), 'width');
    this.height = this.size(directory.number(TAG.imageLength), 'height');
    this.bands = this.size(directory.number(TAG.samplesPerPixel) ?? 1, 'number of bands');
    this.bits = directory.number(TAG.bitsPerSample) ?? 1;
    this.compression = directory.number(TAG.compression) ?? COMPRESSION.none;
    this.interleaved = directory.number(TAG.planarConfiguration) === 2 ? 1 : this.bands;
    this.isTiled = directory.number(TAG.tileWidth) !== undefined;
    this.blockWidth = this.size(directory.number(TAG.tileWidth) ?? this.width, 'tile width');
    const stripHeight = Math.min(directory.number(TAG.rowsPerStrip) ?? Infinity, this.height);
    this.blockHeight = this.size(this.isTiled ? directory.number(TAG.tileLength) : stripHeight, 'block height');
    const hasTileTable = directory.number(TAG.tileOffsets) !== undefined;
    this.offsets = directory.numbers(hasTileTable ? TAG.tileOffsets : TAG.stripOffsets);
    this.byteCounts = directory.numbers(hasTileTable ? TAG.tileByteCounts : TAG.stripByteCounts);

    const format = directory.number(TAG.sampleFormat) ?? SAMPLE_FORMAT.uint;
    // libtiff stores 24-bit samples in the file's byte order, unlike other odd sizes.
    const cellType = this.bits === 24 ? undefined : cellTypeFor(format, this.bits);
    if (!cellType) throw this.unsupported(`${this.bits}-bit samples of format ${format}`);
    this.cellType = cellType;

    let end = 0;
    for (let index = 0; index < this.offsets.length; index++)
      end = Math.max(end, this.offsets[index] + this.byteCounts[index]);
    if (end > source.size) throw truncated(source, end);
  }

  /** The blocks that a window touches. The last strip is as short as the image leaves it. */
  blocksCovering(window: CellWindow): CellWindow[] {
    const needed =
      Math.ceil(this.width / this.blockWidth) *
      Math.ceil(this.height / this.blockHeight) *
      (this.bands / this.interleaved);
    const listed = Math.min(this.offsets.length, this.byteCounts.length);
    if (listed < needed)
      throw damaged(this.source, `${this.width} x ${this.height} cells need ${needed} blocks, but it lists ${listed}`);
    const blocks = tilesCovering(window, this.blockWidth, this.blockHeight);
    return this.isTiled
      ? blocks
      : blocks.map((block) => ({ ...block, height: Math.min(block.height, this.height - block.row) }));
  }

  /** One band of a block. A block that the writer left out is filled with `absent`. */
  async readBlock(block: CellWindow, band: number, absent: number): Promise<CellArray> {
    checkCellCount(block.width * this.interleaved, block.height);
    const across = Math.ceil(this.width / this.blockWidth);
    const plane = this.interleaved === 1 ? band * across * Math.ceil(this.height / this.blockHeight) : 0;
    const index = plane + (block.row / this.blockHeight) * across + block.column / this.blockWidth;
    if (this.byteCounts[index] === 0) return allocateCells(this.cellType, block.width, block.height).fill(absent);
    const cells = this.last?.index === index ? this.last.cells : await this.decode(index, block);
    this.last = { index, cells };
    return pickBand(cells, this.interleaved === 1 ? 0 : band, this.interleaved);
  }

  private async decode(index: number, block: CellWindow): Promise<CellArray> {
    this.decompressor ??= decompressorFor(this.compression, this.directory.numbers(TAG.lercParameters)[1]);
    const decompress = await this.decompressor;
    if (!decompress) throw this.unsupported(`TIFF compression ${this.compression}`);
    const packed = await this.source.read(this.offsets[index], this.byteCounts[index]);
    const samples = block.width * this.interleaved;
    const rowBytes = Math.ceil((samples * this.bits) / 8);
    const size = rowBytes * block.height;
    // These need no change, and so no copy.
    const isReady = this.compression === COMPRESSION.none && this.directory.littleEndian && packed.byteOffset % 8 === 0;
    try {
      // Some writers pad the last strip to full height.
      const { bytes, mask } = isReady ? { bytes: packed } : decompress(packed, rowBytes * this.blockHeight);
      if (bytes.length < size) throw new Error(`it holds ${bytes.length} of ${size} bytes`);
      this.restoreSamples(bytes.subarray(0, size), samples);
      const cells = cellsFromBytes(bytes.subarray(0, size), this.cellType, this.bits, samples);
      if (mask && isFloatType(this.cellType)) {
        for (let at = 0; at < cells.length; at++) if (mask[Math.floor(at / this.interleaved)] === 0) cells[at] = NaN;
      }
      return cells;
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw damaged(
        this.source,
        `the block at column ${block.column}, row ${block.row} cannot be unpacked (${reason})`,
        cause,
      );
    }
  }

  /** Undoes the byte order and the predictor. */
  private restoreSamples(bytes: Uint8Array, samples: number): void {
    const { compression, directory, bits } = this;
    if (bits % 8 !== 0) return;
    const shape = { samples, bands: this.interleaved, sampleBytes: bits / 8 };
    const ignoresPredictor = [COMPRESSION.none, COMPRESSION.packBits, COMPRESSION.lerc].some(
      (each) => each === compression,
    );
    const predictor = ignoresPredictor ? 1 : (directory.number(TAG.predictor) ?? 1);
    if (predictor < 1 || predictor > 3) throw new Error(`there is no predictor ${predictor}`);
    if (predictor === 3) accumulateFloats(bytes, shape);
    else if (!directory.littleEndian) swapByteOrder(bytes, shape.sampleBytes);
    if (predictor === 2) accumulateIntegers(bytes, shape);
  }

  private size(value: number | undefined, what: string): number {
    if (value !== undefined && Number.isInteger(value) && value > 0) return value;
    throw damaged(this.source, `its ${what} is ${value ?? 'missing'}`);
  }

  private unsupported(what: string): TerrainError {
    return new TerrainError('UNSUPPORTED', `${subjectOf(this.source)} uses ${what}, which Terrain does not read.`, {
      remedy: 'Save it again with integer or float cells of up to 32 bits, and deflate, LZW or ZSTD.',
    });
  }
}
