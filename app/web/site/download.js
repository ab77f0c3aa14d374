/** @import { Bytes } from './messages.js' */

/**
 * Fetches one of the site's gzipped files. They are packed beforehand, because not every host compresses.
 * @param {URL} url
 * @param {(bytes: number) => void} onPart
 * @returns {Promise<Bytes>}
 */
export async function fetchPacked(url, onPart) {
    const response = await fetch(url);
    if (!response.ok || !response.body) throw new Error(`${url.pathname} could not be fetched (${response.status}).`);
    const counting = new TransformStream({
        transform(part, next) {
            onPart(part.length);
            next.enqueue(part);
        },
    });
    const packed = await new Response(response.body.pipeThrough(counting)).blob();
    const unpacked = packed.stream().pipeThrough(new DecompressionStream('gzip'));
    return new Uint8Array(await new Response(unpacked).arrayBuffer());
}
