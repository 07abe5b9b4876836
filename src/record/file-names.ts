// The names and paths of content files.

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export function splitName(name: string): { stem: string; extension: string } {
  const match = /^(.+)\.([A-Za-z0-9]{1,8})$/s.exec(name);
  return match ? { stem: match[1] as string, extension: match[2] as string } : { stem: name, extension: '' };
}

/** Either slash, stray spaces around a name, and the spaced bullet that stands for a middle dot. */
export function pathSegments(path: string): string[] {
  const segments = path.split(/[\\/]/).map((segment) => segment.trim().replace(/\s+[•·]\s+/g, '·'));
  return segments.filter((segment) => segment && segment !== '.');
}

export const isPageImage = (name: string): boolean => /\.(jpe?g|tiff?|png|bmp|jp2)$/i.test(name);
export const isOnePage = (name: string): boolean => /\.(jpe?g|png|bmp|jp2)$/i.test(name);

/** The names in a field that may list several files, and give their paths. */
export const listedNames = (text: string): string[] =>
  text.split(/[；;|]/).flatMap((path) => pathSegments(path).at(-1) || []);
