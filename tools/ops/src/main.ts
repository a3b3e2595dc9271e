import { runCommand } from "@waybill/stack";
import { runOps } from "./run.ts";

await runCommand((signal) => runOps(process.argv.slice(2), signal, console));
