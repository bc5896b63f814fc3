import { parentPort, workerData } from "node:worker_threads";
import { load } from "mixtag";

parentPort?.postMessage((await load()).tag(workerData));
