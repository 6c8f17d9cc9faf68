export const SPEED_OF_LIGHT_M_PER_S = 299_792_458;
export const VACUUM_PERMEABILITY_H_PER_M = 4e-7 * Math.PI;
export const FREE_SPACE_OHM = VACUUM_PERMEABILITY_H_PER_M * SPEED_OF_LIGHT_M_PER_S;
/** The gain of a half-wave dipole: dBi = dBd + this. */
export const DIPOLE_GAIN_DBI = 2.15;
