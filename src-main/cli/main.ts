import { codeOf } from "../../shared/errors.ts";
import { reportFailure } from "./output.ts";
import { createProgram } from "./program.ts";

for (const stream of [process.stdout, process.stderr]) {
  // A reader that leaves early, such as `head`, must not end a capture.
  stream.on("error", (error) => {
    if (codeOf(error) !== "EPIPE") process.exitCode = 1;
  });
}
process.on("uncaughtException", (error) => {
  reportFailure(error);
  process.exit();
});

createProgram(process.argv[2] ?? "app")
  .then((program) => program.parseAsync())
  .catch(reportFailure);
