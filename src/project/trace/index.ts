// Rewrites places in compiled output, as PHP's messages name them, to the places in the source.
import type { Project } from "../settings/index.js";
import { Outputs } from "./outputs.js";
import { rewritePlaces } from "./places.js";

/** Text and result hold one byte per character. */
export function tracer(project: Project): (text: string) => string {
  const outputs = new Outputs(project);
  return (text) => rewritePlaces(text, (place) => outputs.sourceOf(place));
}
