/** What went wrong, for programs. The codes are stable; the messages are for people and may be reworded. */
export type TerrainErrorCode =
  | 'ABORTED'
  | 'ALREADY_EXISTS'
  | 'BUSY'
  | 'CORRUPT_DATA'
  | 'GRID_MISMATCH'
  | 'INVALID_ARGUMENT'
  | 'INVALID_CRS'
  | 'IO_FAILED'
  | 'LIMIT_EXCEEDED'
  | 'MISSING_CRS'
  | 'NOT_FOUND'
  | 'OUT_OF_BOUNDS'
  | 'UNKNOWN_FORMAT'
  | 'UNSUPPORTED'
  | 'VOID_CELL';

/** What an error carries besides its code and message. */
export interface TerrainErrorDetails {
  /** The value that was refused. */
  readonly received?: unknown;
  /** What to do about it, as a sentence. It ends the message. */
  readonly remedy?: string;
  readonly cause?: unknown;
}

/** The one error that Terrain throws. Its message is one line: the cause, then the remedy. */
export class TerrainError extends Error {
  override readonly name = 'TerrainError';
  /** Stable between versions, unlike the message, so test this. */
  readonly code: TerrainErrorCode;
  /** The message without the remedy. */
  readonly problem: string;
  /** The value that was wrong, where there was one. */
  readonly received: unknown;
  /** What to do about it, where that is known. */
  readonly remedy: string | undefined;

  constructor(code: TerrainErrorCode, problem: string, { received, remedy, cause }: TerrainErrorDetails = {}) {
    super(remedy ? `${problem} ${remedy}` : problem, cause === undefined ? undefined : { cause });
    this.code = code;
    this.problem = problem;
    this.received = received;
    this.remedy = remedy;
  }
}

/** Something that did not stop the work but may make its result other than expected. */
export interface TerrainWarning {
  readonly code:
    | 'ASSUMED_ENCODING'
    | 'ASSUMED_UNIT'
    | 'COARSE_CELLS'
    | 'DATUM_SHIFT'
    | 'EXTRA_BANDS'
    | 'LOSSY_FORMAT'
    | 'NO_GEOREFERENCE'
    | 'NO_WORKERS'
    | 'SKIPPED_DATA'
    | 'SUSPECT_DATA'
    | 'UNKNOWN_CRS';
  readonly message: string;
}

export interface WarningOptions {
  /** Receives warnings. The libraries never print. */
  readonly onWarning?: (warning: TerrainWarning) => void;
}
