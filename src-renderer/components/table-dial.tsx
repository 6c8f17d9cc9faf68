import type { ReactElement } from "react";
import { classNames } from "./class-names.ts";

interface TableDialProps {
  angleDeg: number | null;
  /** With a scale of degrees. */
  large?: boolean;
}

const every = (stepDeg: number): number[] =>
  Array.from({ length: 360 / stepDeg }, (_, index) => index * stepDeg);

/** The turntable from above, with 0° at the top. The angle stands beside it as text. */
export function TableDial({ angleDeg, large = false }: TableDialProps): ReactElement {
  return (
    <svg
      className={classNames("dial", large && "large")}
      viewBox={large ? "-66 -66 132 132" : "-52 -52 104 104"}
      aria-hidden
    >
      <circle r="48" />
      {every(large ? 10 : 90).map((atDeg) => (
        <line
          key={atDeg}
          y1="-48"
          y2={atDeg % 90 === 0 ? (large ? -40 : -34) : -44}
          transform={`rotate(${atDeg})`}
        />
      ))}
      {large &&
        every(90).map((atDeg, index) => (
          <text key={atDeg} x={[0, 58, 0, -58][index]} y={[-56, 0, 57, 0][index]}>
            {atDeg}
          </text>
        ))}
      {angleDeg !== null && (
        <path
          d={large ? "M0 -38 5 6 0 3 -5 6Z" : "M0 -42 15 20 0 11 -15 20Z"}
          style={{ rotate: `${angleDeg}deg` }}
        />
      )}
    </svg>
  );
}
