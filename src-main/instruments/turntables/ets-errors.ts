const SETTINGS_LOST = 2;
const DEVICE_ERRORS: Record<number, string> = {
  [SETTINGS_LOST]: "lost settings",
  4: "a motor that does not move",
  8: "a motor that does not stop",
  16: "motion in the wrong direction",
  32: "a hard limit",
  64: "a polarization limit",
  128: "a lost fibre link",
  256: "a flotation fault",
  512: "an encoder fault",
};

/** What the bits of `ERR?` mean for a reading, on the 2090 and on the EMCenter. */
export function readDeviceErrors(bits: number): { problem?: string; restarted: boolean } {
  if (bits === 0) return { restarted: false };
  const causes = Object.entries(DEVICE_ERRORS).filter(([bit]) => bits & Number(bit));
  const cause = causes.map(([, text]) => text).join(" and ") || `error ${bits}`;
  return {
    problem: `The table's controller reports ${cause}. Check the table and its cables, then go on.`,
    restarted: (bits & SETTINGS_LOST) !== 0,
  };
}
