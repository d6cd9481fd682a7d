import { extendedName } from "./file-kinds.js";

/** How to mend whatever is reported of a plain file, given as messages name it. */
export function adoptionFix(shownAs: string): string {
  if (extendedName(shownAs) === shownAs) return "Move this code to a .hphp file, and require that one's output";
  const argument = shownAs.startsWith("-") ? `./${shownAs}` : shownAs;
  const quoted = /^[\p{L}\p{N}_./:@+-]+$/u.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`;
  return `Run "howdah adopt ${quoted}"`;
}
