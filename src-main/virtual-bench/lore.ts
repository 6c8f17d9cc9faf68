/**
 * What no manual that could be read settles. Each is set as it most likely is on the hardware, and
 * a driver has to work with it either way.
 */
export const LIKELY_LORE = {
  /** A read that is given up during a sweep raises the analyzer's "nothing to say" error. */
  abandonedReadIsError: false,
  /** `OPC?` answers after any command, not only after a compatible one. */
  opcAnswersAlways: false,
  /** The 8722D's firmware has the 3700 and 6000 Hz bandwidths of later models. */
  wideBandwidths: false,
  /** A count or bandwidth that is not on the list goes to the next one up, not to the nearest. */
  roundsUp: true,
  /** Error numbers come as 24-character floats. */
  floatErrorNumbers: true,
  /** A device clear ends a sweep that holds up the analyzer's input. */
  clearEndsSweep: true,
  /** `CLES` also wipes the status masks. */
  clesWipesMasks: true,
  /** A Prologix answers an unknown `++` command with "Unrecognized command". */
  prologixComplains: true,
  /** A GS-232 reports 0° to 90° where it stands at 360° to 450°. */
  gs232WrapsInOverlap: false,
  /** A GS-232B ends its data with CR LF, not CR alone. */
  gs232bSendsLineFeed: true,
  /** A 2090 pads its angles with zeros. */
  etsPadsAngles: false,
  /** A 2090 or EMControl says "done" for a moment after a seek, before its motor starts. */
  etsStartsLate: false,
  /** A 2090 or EMControl still knows its angle after a power cut. */
  etsKeepsAngle: false,
  /** A 2090 or EMControl reports "settings lost" after a power cut. */
  etsReportsRestart: true,
  /** A D6050 ends its replies with CR LF, not CR alone. */
  d6050SendsLineFeed: false,
  /** A D6050 reports the end of a move without being asked. */
  d6050AnnouncesFinish: false,
  /** A D6050 asked for its status or count in mid-move says `b`, not `>`. */
  d6050SaysBusy: true,
};

export type Lore = typeof LIKELY_LORE;
