declare module "svgcanvas" {
  /** Records what is drawn on it as SVG. It has the methods of a canvas's 2D context. */
  export const Context: new (size: {
    width: number;
    height: number;
  }) => CanvasRenderingContext2D & { getSvg(): SVGSVGElement };
}
