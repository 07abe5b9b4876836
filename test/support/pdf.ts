// PDFs with a structure to examine.
import { deflateSync } from 'node:zlib';

export const stream = (data, keys = '') => `<</Length ${data.length}${keys}>>\nstream\n${data}\nendstream`;

/** These objects, numbered from 1, after `before` if that is given: an incremental update. A hole stays as it was. */
export function pdfOf(objects, before) {
  let body = before?.toString('latin1') ?? '%PDF-1.4\n';
  const previous = before ? `/Prev ${/(\d+)\s+%%EOF\s*$/.exec(body)[1]}` : '';
  let table = 'xref\n0 1\n0000000000 65535 f \n';
  objects.forEach((object, index) => {
    table += `${index + 1} 1\n${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `trailer\n<</Size 999/Root 1 0 R${previous}>>\nstartxref\n${body.length}\n%%EOF\n`;
  return Buffer.from(body + table + trailer, 'latin1');
}

/** The objects of a scan: the catalogue, the tree, then each page with its picture and its drawing. */
export function scanObjects(pages, { catalogue = '', pictureSize = 300 } = {}) {
  const numbers = Array.from({ length: pages }, (_, index) => 3 + 3 * index);
  return [
    `<</Type/Catalog/Pages 2 0 R${catalogue}>>`,
    `<</Type/Pages/MediaBox[0 0 595 842]/Kids[${numbers.map((page) => `${page} 0 R`).join(' ')}]/Count ${pages}>>`,
    ...numbers.flatMap((page) => [
      `<</Type/Page/Parent 2 0 R/Resources<</XObject<</P ${page + 1} 0 R>>>>/Contents ${page + 2} 0 R>>`,
      stream(
        'x'.repeat(pictureSize),
        `/Subtype/Image/Width ${pictureSize}/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8`,
      ),
      stream('595 0 0 842 0 0 cm /P Do'),
    ]),
  ];
}

/** Two pages in an object stream, found by a cross-reference stream with a PNG predictor. */
export function compactPdf(trailerKeys = '') {
  const page = '<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]>>';
  const members = ['<</Type/Catalog/Pages 2 0 R>>', '<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2>>', page, page];
  const index = members.map((_, at) => `${at + 1} ${members.slice(0, at).join('').length} `).join('');
  const deflated = (data, keys) => stream(deflateSync(data).toString('latin1'), `/Filter/FlateDecode${keys}`);
  const body = `%PDF-1.5\n5 0 obj\n${deflated(index + members.join(''), `/Type/ObjStm/N 4/First ${index.length}`)}\nendobj\n`;
  const rows = [
    [0, 0, 0, 0],
    ...members.map((_, at) => [2, 0, 5, at]),
    [1, 0, 9, 0],
    [1, body.length >> 8, body.length, 0],
  ];
  const predicted = rows.flatMap((row, at) => [2, ...row.map((byte, column) => byte - (rows[at - 1]?.[column] ?? 0))]);
  const keys = `/Type/XRef/Size 7/W[1 2 1]/DecodeParms<</Predictor 12/Columns 4>>/Root 1 0 R${trailerKeys}`;
  const end = `6 0 obj\n${deflated(Buffer.from(predicted), keys)}\nendobj\nstartxref\n${body.length}\n%%EOF\n`;
  return Buffer.from(body + end, 'latin1');
}
