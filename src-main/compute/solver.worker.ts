import { workerData } from "node:worker_threads";
import { Hand } from "../../shared/mom/crew.ts";
import type { HelperData } from "./threaded-solver.ts";

const { machine, index } = workerData as HelperData;
new Hand(machine).help(index);
