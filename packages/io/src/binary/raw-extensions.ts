/** The cells that a RAW file's extension stands for. */
export const RAW_SAMPLE_TYPES: Readonly<Partial<Record<string, 'uint8' | 'uint16' | 'float32'>>> = {
  '.raw': 'uint16',
  '.r8': 'uint8',
  '.r16': 'uint16',
  '.r32': 'float32',
};
