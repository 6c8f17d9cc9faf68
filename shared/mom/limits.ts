export const MAX_SEGMENTS = 20_000;
/** In one matrix, after mirror planes have divided them. Two packed copies fill 3.1 GB. */
export const MAX_UNKNOWNS = 14_000;
/** Sources and the ends of lines and networks, together. */
export const MAX_PORTS = 512;
/** A segment longer than this many wavelengths is cut into equal parts. */
export const LONGEST_ELEMENT_WAVELENGTHS = 0.19;
/** Below this, rounding swamps the inductance of a segment. */
export const SHORTEST_SEGMENT_WAVELENGTHS = 1e-7;
/** A pivot this far below its row is rounding noise, and the matrix is singular. */
export const SINGULAR_PIVOT = 2e-14;
