/** What kind of template a source or its output is, if any. A template keeps its lines, and is never formatted. */
export function templateKind(file: string): "blade" | "phtml" | undefined {
  const ending = file.slice(-".blade.hphp".length).toLowerCase();
  if (ending === ".blade.hphp" || ending.endsWith(".blade.php")) return "blade";
  return ending === ".phtml.hphp" || ending.endsWith(".phtml") ? "phtml" : undefined;
}
