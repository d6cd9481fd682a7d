import { error, warning } from "./entry.js";

const rewire = (wanted: string): string => `Run "howdah init", which makes it "${wanted}"`;

export const autoloadsSource = warning("uncompiled-autoload", (way: string, wanted: string) => [
  `Composer autoloads "${way}" from the sources, and so runs it uncompiled`,
  rewire(wanted),
]);

export const autoloadsNothing = warning("stale-autoload", (way: string, wanted: string) => [
  `Composer autoloads from "${way}", where the build no longer puts these files`,
  rewire(wanted),
]);

export const servedAsText = warning("served-source", (others: number) => [
  `A web server would send this source as text${others > 0 ? `, and ${others} more under the same web root` : ""}`,
  "Move the code out of the web root, deny *.hphp in the server or an .htaccess file, or deploy without the sources",
]);

/** howdah.php reports this itself, from PHP. */
export const staleOutput = error("stale-output", () => ["The compiled output is stale", 'Run "howdah build"']);
