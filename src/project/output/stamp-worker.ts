// Finds the output files that no longer have the stamps that a build left them with. It runs on a thread of its own
// while the main one looks at the sources, because each of the two is a third of a large build that changes little.
import fs from "node:fs";
import path from "node:path";
import { parentPort } from "node:worker_threads";
import { stampOf, statIfAny } from "../system/index.js";

export interface ScanRequest {
  directory: string;
  /** Names and stamps in turn, with a zero byte between them. One string crosses to a thread fastest. */
  expected: string;
}

/** The names that need a closer look, or null if all do. */
export type ScanResult = string[] | null;

function scan({ directory, expected }: ScanRequest): ScanResult {
  const stat = (name: string): fs.Stats | undefined => statIfAny(`${directory}/${name}`, fs.lstatSync);
  const fields = expected.split("\0");
  const directories = new Set(["."]);
  const touched: string[] = [];
  for (let first = 0; first < fields.length; first += 2) {
    const name = fields[first];
    const found = stat(name);
    if (!found || stampOf(found) !== fields[first + 1]) touched.push(name);
    else {
      // A link in the place of a directory may lead to the same files.
      for (let above = path.posix.dirname(name); !directories.has(above); above = path.posix.dirname(above)) {
        if (!stat(above)?.isDirectory()) return null;
        directories.add(above);
      }
    }
  }
  return touched;
}

parentPort!.once("message", (request: ScanRequest) => parentPort!.postMessage(scan(request)));
