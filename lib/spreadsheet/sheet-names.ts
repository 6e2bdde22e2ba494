/** A name may have 31 characters. The rest are for the number of a sheet that continues another. */
const LONGEST = 27;
/** Excel keeps this one for itself. */
const RESERVED = 'History';
/** With the start of what a workbook takes for an escape, such as _x0041_. */
const FORBIDDEN = /[[\]:*?/\\\p{Cc}]|_(?=x[\dA-Fa-f]{4})/gu;

/** Returns a function that turns any text into a name that Excel allows, unlike `taken` and each other in any letter case. */
export function sheetNamer(taken: string[] = []): (wanted: string) => string {
  const keyOf = (name: string): string => name.normalize('NFKC').toUpperCase().toLowerCase();
  const used = new Set([RESERVED, ...taken].map(keyOf));
  const lastCopy = new Map<string, number>();
  const cut = (text: string, length: number): string =>
    text.slice(0, length).replace(/^[' ]+|[' \ud800-\udbff]+$/g, '') || 'Sheet';
  return (wanted) => {
    const stem = cut(wanted.replace(FORBIDDEN, ' '), LONGEST);
    let name = stem;
    let copy = lastCopy.get(stem) ?? 1;
    while (used.has(keyOf(name))) {
      const suffix = ` (${++copy})`;
      name = cut(stem, LONGEST - suffix.length) + suffix;
    }
    lastCopy.set(stem, copy);
    used.add(keyOf(name));
    return name;
  };
}
