const SPACE_OR_COMMENT = /(?:[ \t\r\n]+|\/\*[^]*?\*\/|(?:\/\/|#(?!\[))[^\r\n]*)*/y;

/** Where the first token from this offset on starts. The tree has no node for an operator or a keyword. */
export function nextToken(source: string, offset: number): number {
  SPACE_OR_COMMENT.lastIndex = offset;
  return offset + SPACE_OR_COMMENT.exec(source)![0].length;
}
