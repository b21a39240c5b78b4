import { expose } from "comlink";
import { runJob } from "../src/worksheet/runJob";

expose(runJob);
