import { expect, test } from "vitest";
import * as library from "../shared/index.ts";

test("the library keeps every name that it has released", () => {
  expect(Object.keys(library).sort()).toEqual([
    "FileError",
    "UserError",
    "compareToModel",
    "compareToTrace",
    "createSolver",
    "cutFigures",
    "describeModel",
    "fitModel",
    "parseQuantity",
    "predict",
    "readData",
    "readModel",
    "sweepFigures",
    "sweepLevelsDb",
    "templateModel",
    "withValues",
    "writeTrace",
  ]);
});
