import type { PDFDocumentProxy, PDFWorker } from 'pdfjs-dist';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { FileAddress } from '../../../jobs/review/shapes.js';
import type { Work } from '../client.js';
import { Button, Dialog } from '../parts/controls.js';
import { words } from '../words.js';

/** Holding an arrow key down must not fetch every file on the way. */
const PAUSE_MILLISECONDS = 150;
const DRAWN_WIDTH = 1200;

type Opened = { image: string } | { pdf: PDFDocumentProxy } | 'failed';

/** One serves every file. */
let worker: PDFWorker | undefined;

/** PDF.js is large, so it is loaded with the first PDF. It only draws: no script or link of the file comes to life. */
async function openPdf(data: ArrayBuffer): Promise<PDFDocumentProxy> {
  const base = new URL('.', location.href).href;
  const pdfjs: typeof import('pdfjs-dist') = await import(`${base}pdf.js`);
  pdfjs.GlobalWorkerOptions.workerSrc = `${base}pdf.worker.js`;
  worker ??= new pdfjs.PDFWorker();
  return pdfjs.getDocument({ data, worker, cMapUrl: base, isEvalSupported: false, verbosity: 0 }).promise;
}

function PdfPage({
  pdf,
  page,
  label,
  onFail,
}: {
  pdf: PDFDocumentProxy;
  page: number;
  label: string;
  onFail(): void;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const draw = async (): Promise<void> => {
      const own = await pdf.getPage(page);
      const viewport = own.getViewport({ scale: DRAWN_WIDTH / own.getViewport({ scale: 1 }).width });
      const canvasContext = canvas.current?.getContext('2d');
      if (!canvasContext) return;
      Object.assign(canvasContext.canvas, { width: viewport.width, height: viewport.height });
      await own.render({ canvasContext, viewport }).promise;
    };
    draw().catch(() => canvas.current && onFail());
  }, []);
  return <canvas ref={canvas} role="img" aria-label={label} />;
}

/** A look at a file's pages. Give it a new key for another file. */
export function FileView({ work, address, name }: { work: Work; address: FileAddress; name: string }): JSX.Element {
  const [opened, setOpened] = useState<Opened>();
  const [page, setPage] = useState(1);
  const [large, setLarge] = useState(false);
  const fail = (): void => setOpened('failed');
  useEffect(() => {
    let opening: Promise<Opened> | undefined;
    const open = async (): Promise<Opened> => {
      const { kind, bytes } = await work.look(address);
      if (kind === 'pdf') return { pdf: await openPdf(bytes) };
      return kind === 'image' ? { image: URL.createObjectURL(new Blob([bytes], { type: 'image/png' })) } : 'failed';
    };
    const timer = setTimeout(() => {
      opening = open().catch(() => 'failed' as const);
      void opening.then(setOpened);
    }, PAUSE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      void opening?.then(
        (own) => own !== 'failed' && ('pdf' in own ? own.pdf.destroy() : URL.revokeObjectURL(own.image)),
      );
    };
  }, []);
  if (!opened || opened === 'failed') return <p class="look soft">{opened ? words.noLook : words.reading}</p>;
  const pages = 'pdf' in opened ? opened.pdf.numPages : 1;
  const picture = (): JSX.Element =>
    'pdf' in opened ? (
      <PdfPage key={page} pdf={opened.pdf} page={page} label={name} onFail={fail} />
    ) : (
      <img src={opened.image} alt={name} onError={fail} />
    );
  const pager = (): JSX.Element | false =>
    pages > 1 && (
      <div class="row pager">
        <Button look="quiet" label={words.previousPage} onClick={() => setPage(Math.max(page - 1, 1))}>
          ‹
        </Button>
        {words.pageOf(page, pages)}
        <Button look="quiet" label={words.nextPage} onClick={() => setPage(Math.min(page + 1, pages))}>
          ›
        </Button>
      </div>
    );
  return (
    <>
      {pager()}
      <button type="button" class="look" title={words.enlarge} onClick={() => setLarge(true)}>
        {picture()}
      </button>
      {large && (
        <Dialog title={name} size="wide" onClose={() => setLarge(false)} actions={pager()}>
          <div class="look large">{picture()}</div>
        </Dialog>
      )}
    </>
  );
}
