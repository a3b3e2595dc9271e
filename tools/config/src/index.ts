export { readEnvironment } from "./processes.ts";
