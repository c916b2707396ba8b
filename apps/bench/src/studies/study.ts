/** From a heading to a figure. */
export type Row = Record<string, string | number>;

/** A measurement that is not one grid against a peer's. */
export interface Study {
  readonly name: string;
  /** It takes too long to run unless a filter names it. */
  readonly onlyByName?: true;
  run(options: StudyOptions): Promise<Row[]>;
}

export interface StudyOptions {
  /** The side of its grids, if the command line gave one. */
  readonly size?: number;
}
