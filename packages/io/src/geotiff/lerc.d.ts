declare module 'lerc' {
  const lerc: {
    decode(
      blob: ArrayBuffer,
      options: { returnPixelInterleavedDims: boolean },
    ): { pixels: ArrayBufferView[]; mask: Uint8Array | null | undefined };
  };
  export default lerc;
}
