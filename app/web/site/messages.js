/**
 * What the page, the editor's worker, the side jobs and the C++ in them say to each other. `kind` decides which of the
 * rest are there.
 *
 * To the editor: start, size, move, button, scroll, key, character, clipboard, open, picture, download_work,
 * shown and step.
 * From it: frame, stepped, progress, title, cursor, copy, open_link, pick, download, picture, full_screen, warning, has_work,
 * unkept, kept, lost and failure.
 * About side jobs: start_job, stop_job, job_begun, result, job_done and job_news.
 *
 * @typedef {object} Message
 * @property {string} kind
 * @property {string} [text]
 * @property {number} [code] A GLFW key, a mouse button, or a Unicode character.
 * @property {number} [action] 0 is a release, 1 a press and 2 a repeat.
 * @property {number} [modifiers]
 * @property {number} [x]
 * @property {number} [y]
 * @property {number} [width]
 * @property {number} [height]
 * @property {number} [widthPx]
 * @property {number} [heightPx]
 * @property {number} [fraction]
 * @property {number} [job]
 * @property {number} [mostBytes]
 * @property {number} [mostSeconds]
 * @property {boolean} [on]
 * @property {boolean} [typing]
 * @property {boolean} [copies] The next click may copy something.
 * @property {number[]} [swiped] The left, top, right and bottom of where a swipe scrolls.
 * @property {boolean} [tracing]
 * @property {boolean} [redraw]
 * @property {'nothing' | 'watching' | 'frames'} [need]
 * @property {string | null} [query]
 * @property {string} [address]
 * @property {string[][]} [pairs]
 * @property {string[]} [names]
 * @property {Map<string, File>} [files] By their paths.
 * @property {Map<string, Bytes>} [carried] The user's files that are not stored, from a worker that has lost its context.
 * @property {Bytes} [bytes]
 * @property {string} [parcel] To the C++, the file that holds the bytes.
 * @property {ImageBitmap} [bitmap]
 * @property {WebAssembly.Module} [module]
 *
 * @typedef {Uint8Array<ArrayBuffer>} Bytes
 * @typedef {(message: Message) => void} Send
 */
export {};
