// 锟斤拷 is two U+FFFD in UTF-8, read as GBK.
const DESTROYED = /\uFFFD|锟斤拷/;

/** Whether an earlier, wrong conversion has already replaced some of the text. */
export function isDestroyed(text: string): boolean {
  return DESTROYED.test(text);
}
