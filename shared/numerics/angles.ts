export const toRadians = (angleDeg: number): number => (angleDeg * Math.PI) / 180;
export const toDegrees = (angleRad: number): number => (angleRad * 180) / Math.PI;

/** The same direction in [0°, 360°). */
export const wrap360 = (angleDeg: number): number =>
  angleDeg >= 0 && angleDeg < 360 ? angleDeg : ((angleDeg % 360) + 360) % 360;

/** The same direction in [−180°, 180°). */
export const wrap180 = (angleDeg: number): number =>
  angleDeg >= -180 && angleDeg < 180 ? angleDeg : wrap360(angleDeg + 180) - 180;
