import { TerrainError, type TerrainErrorCode } from '@terrain/grid';

/** An error as plain data, which keeps its code on the way from a thread or another machine. */
export interface Failure {
  readonly code: TerrainErrorCode;
  readonly problem: string;
  readonly remedy?: string;
}

export function failureOf({ code, problem, remedy }: TerrainError): Failure {
  return { code, problem, remedy };
}

export function errorOf({ code, problem, remedy }: Failure): TerrainError {
  return new TerrainError(code, problem, { remedy });
}
