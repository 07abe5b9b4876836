import { sep } from 'node:path';
import type { Location } from '../../record/content.js';
import type { Entry } from '../store.js';
import { localTime } from '../timestamps.js';

/** Files made together stand together, and can share the text of their time. */
let last = { seconds: Number.NaN, text: '' };

/** A file in a folder. There may be millions, so it keeps little and works out the rest when asked. */
export class DiskEntry implements Entry {
  constructor(
    readonly path: string,
    readonly size: number,
    /** In milliseconds. */
    readonly changed: number,
    /** The store's folder with its final separator; or the file's own Location, where `path` does not lead to it. */
    private readonly place: string | Location,
  ) {}

  get modified(): string {
    const seconds = Math.floor(this.changed / 1000);
    if (seconds !== last.seconds) last = { seconds, text: localTime(new Date(seconds * 1000)) };
    return last.text;
  }

  get location(): Location {
    const { place, path, size } = this;
    return typeof place === 'string' ? { path: place + (sep === '/' ? path : path.replaceAll('/', sep)), size } : place;
  }
}
