// The layout of memory. Both the kernels and their host import this file.

/** The matrix is its lower triangle of square tiles, row after row. */
export const TILE = 32;
/** A tile is stored by columns, and a column as its real parts and then its imaginary parts. */
export const TILE_NUMBERS = 2 * TILE * TILE;

// The job in hand, as indices of 32-bit words. First its sizes, then the addresses of its tables.
export const UNKNOWN_COUNT = 16;
export const SLOT_COUNT = 17;
export const IMAGE_COUNT = 18;
/** 1 if the factors are in single precision. */
export const IS_SINGLE = 19;
export const MATRIX = 20;
export const FACTORS = 21;
/** An element record for each image and slot. A slot is an element's place in order of first use. */
export const ELEMENTS = 22;
/** Per image, its sign. */
export const SIGNS = 23;
/** Per unknown, two terms, each an end (2·slot or 2·slot + 1) and its sign, in 32-bit words. */
export const TERMS = 24;
/** Per slot, the load on its mean current and that on its slope, both complex. */
export const LOADS = 25;
/** Per slot, where its near records start and stop. */
export const NEAR_RANGES = 26;
export const NEAR_RECORDS = 27;
/** The slot of each element that the near records name, or −1. */
export const SLOTS = 28;

/** Numbers in an element's shape: its centre, its half-span, its radius and its length. */
export const SHAPE = 8;
export const RADIUS = 6;
export const LENGTH = 7;
/** ±1/√3 are the two points of Gauss's rule on an element, which runs from −1 to 1. */
export const GAUSS_POINT = 0.5773502691896258;
/** A radiating point's position in radians, then its complex moment along x, y and z. */
export const POINT_NUMBERS = 9;

/** x, y and z of both Gauss points; the half-span; its square; the radius squared; a spare. */
export const ELEMENT_NUMBERS = 12;
/** The other element, its image, and the moments of the correction. */
export const NEAR_NUMBERS = 10;

// Byte addresses of single numbers.
export const WAVENUMBER = 256;
export const PIVOT_FLOOR = 264;
/** Pairs of equal numbers: 1/π, π, a tiny square, 1, then the series of the sine and the cosine. */
export const CONSTANTS = 512;
export const SERIES_TERMS = 7;
/** The four points of Gauss's rule, then their weights. */
export const GAUSS_RULE = 896;
/** The cosines of the rule of n points round a ring begin n numbers further on. */
export const RING_COSINES = 1024;
export const HEAP_START = 2048;
