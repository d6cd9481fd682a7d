/** Text from a source, a configuration or a file's name must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replaceAll("\t", "    ").replace(/[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, "\ufffd");
}

/** Like `printable`, for text that keeps its lines and tabs. */
export function printableLines(text: string): string {
  return text.replace(/[^\t\r\n]+|\r(?!\n)/g, printable);
}
