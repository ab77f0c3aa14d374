// The mouse, and fingers as a mouse: a tap clicks, one finger drags or scrolls a panel, and two turn the wheel.
import { modifiersOf } from './keyboard.js';
/** @import { Send } from './messages.js' */

const TAP_PX = 8; // a finger that strays less has not dragged
const PX_PER_NOTCH = 100;
const SCROLLED_PX = 80; // by which a notch moves a panel
const AWAY = { kind: 'move', x: -1e9, y: -1e9 };
const BUTTON_BITS = [1, 2, 4]; // of GLFW's left, right and middle

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Send} send
 * @param {(at: {x: number, y: number}) => boolean} scrollsAt
 */
export function listenToPointer(canvas, send, scrollsAt) {
    let buttons = 0;
    /** @type {Map<number, {x: number, y: number}>} */
    const fingers = new Map();
    let pinched = false;
    let swiping = false;

    /** @type {(now: number, modifiers?: number) => void} */
    const setButtons = (now, modifiers = 0) => {
        BUTTON_BITS.forEach((bit, code) => {
            if ((now ^ buttons) & bit) send({ kind: 'button', code, action: now & bit ? 1 : 0, modifiers });
        });
        buttons = now;
    };

    /** @param {PointerEvent} event */
    function touch(event) {
        const at = { x: event.offsetX, y: event.offsetY };
        const last = fingers.get(event.pointerId);
        const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
        if (event.type === 'pointerdown') {
            fingers.set(event.pointerId, at);
            pinched = other !== undefined;
            swiping = false;
            return pinched ? setButtons(0) : send({ kind: 'move', ...at });
        }
        if (!last) return;
        if (event.type !== 'pointermove') {
            fingers.delete(event.pointerId);
            if (!pinched && !swiping && event.type === 'pointerup') setButtons(1);
            return setButtons(0);
        }
        if (other) {
            const spread = Math.hypot(at.x - other.x, at.y - other.y) - Math.hypot(last.x - other.x, last.y - other.y);
            send({ kind: 'scroll', x: 0, y: (2 * spread + (at.y - last.y) / 2) / PX_PER_NOTCH });
        } else if (!pinched) {
            if (buttons === 0 && !swiping) {
                if (Math.hypot(at.x - last.x, at.y - last.y) < TAP_PX) return;
                // Sideways, it drags a slider.
                swiping = scrollsAt(last) && Math.abs(at.y - last.y) > Math.abs(at.x - last.x);
            }
            if (!swiping) setButtons(1);
            send(swiping ? { kind: 'scroll', x: 0, y: (at.y - last.y) / SCROLLED_PX } : { kind: 'move', ...at });
        }
        fingers.set(event.pointerId, at);
    }

    for (const type of /** @type {const} */ (['pointerdown', 'pointermove', 'pointerup', 'pointercancel'])) {
        canvas.addEventListener(type, event => {
            if (type === 'pointerdown') canvas.setPointerCapture(event.pointerId);
            if (event.pointerType === 'touch') return touch(event);
            send({ kind: 'move', x: event.offsetX, y: event.offsetY });
            setButtons(event.buttons, modifiersOf(event));
        });
    }
    canvas.addEventListener('pointerleave', event => event.pointerType === 'touch' || send(AWAY));
    canvas.addEventListener('contextmenu', event => event.preventDefault());
    canvas.addEventListener('wheel', event => {
        event.preventDefault();
        const notch = -[PX_PER_NOTCH, 3, 1][event.deltaMode]; // in pixels, lines or pages
        send({ kind: 'scroll', x: event.deltaX / notch, y: event.deltaY / notch });
    }, { passive: false });
}
