// The data of a large page, deflated. The platform's own deflate gives different bytes in different versions.
// fflate's build for browsers runs in Node too, and does not load worker_threads.
import { deflateSync, strFromU8, strToU8 } from 'fflate/browser';

/** Gives base64, which web/viewer/decompress.ts reads back. */
export function compress(text: string): string {
  return btoa(strFromU8(deflateSync(strToU8(text)), true));
}
