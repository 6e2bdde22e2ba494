/** In a workbook, _x0041_ stands for A. The writer also loses texts such as `constructor`, unless they are spelt so. */
export function escapeForWorkbook(text: string): string {
  const escape = (letter: string): string =>
    `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.replace(text in Object.prototype ? /^./ : /_(?=x[\da-f]{4}_)/gi, escape);
}
