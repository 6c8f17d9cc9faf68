// The package's library. Whatever is exported here has to keep working in every later release.
export { FileError, UserError } from "./errors.ts";
export type { Cut, CutPlane, Pattern, Provenance, Sweep, Trace } from "./trace.ts";
export { sweepLevelsDb } from "./trace.ts";
export { parseQuantity } from "./units.ts";

export type { ReadOptions } from "./formats/options.ts";
export { readData, type DataFile } from "./formats/read.ts";
export { writeTrace } from "./formats/write.ts";

export { cutFigures, type CutFigures } from "./pattern/figures.ts";
export { sweepFigures, type SweepFigures } from "./rf/figures.ts";

export { describeModel } from "./antenna/describe.ts";
export { withValues } from "./antenna/edit.ts";
export type { Model, ModelDescription, TemplateName } from "./antenna/model.ts";
export { readModel } from "./antenna/open.ts";
export { predict } from "./antenna/predict.ts";
export type { Prediction, PredictRequest } from "./antenna/prediction.ts";
export { templateModel } from "./antenna/template-model.ts";
export type { Solver } from "./mom/solution.ts";
export { createSolver } from "./mom/solver.ts";

export { compareToModel, compareToTrace } from "./compare/compare.ts";
export { fitModel } from "./compare/fit/fit.ts";
export type { Comparison, ComparisonSet } from "./compare/results.ts";
