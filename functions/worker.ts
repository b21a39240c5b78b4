import { expose } from "comlink";
import { runJob } from "../src/jobs";

expose(runJob);
