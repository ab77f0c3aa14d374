// Keys, text and pasting. They go through a hidden text field, which brings input methods and a tablet's keyboard.
/** @import { Send } from './messages.js' */

const SHIFT = 1, CONTROL = 2, ALT = 4;
/** @type {Record<string, number>} GLFW's numbers. Command stands for Control. */
const KEYS = {
    ' ': 32, '/': 47, Escape: 256, Enter: 257, Tab: 258, Backspace: 259, Insert: 260, Delete: 261, ArrowRight: 262,
    ArrowLeft: 263, ArrowDown: 264, ArrowUp: 265, PageUp: 266, PageDown: 267, Home: 268, End: 269, F1: 290, F2: 291,
    F3: 292, F8: 297, Shift: 340, Control: 341, Meta: 341, Alt: 342,
};
const LEFT_TO_BROWSER = 'LNQRTW0123456789'; // with Control

/** @param {KeyboardEvent | MouseEvent} event */
export function modifiersOf(event) {
    if (event.getModifierState('AltGraph')) return event.shiftKey ? SHIFT : 0;
    return (event.shiftKey ? SHIFT : 0) | (event.ctrlKey || event.metaKey ? CONTROL : 0) | (event.altKey ? ALT : 0);
}

/**
 * By the Latin letter that is printed on it, or else by its place.
 * @param {KeyboardEvent} event
 */
function codeOf(event) {
    const letter = /^[a-z0-9]$/i.test(event.key) ? event.key : /^Key(.)$/.exec(event.code)?.[1];
    return KEYS[event.key] ?? letter?.toUpperCase().charCodeAt(0);
}

/**
 * @param {HTMLTextAreaElement} field
 * @param {Send} send
 */
export function listenToKeyboard(field, send) {
    /** @type {Map<string, number>} */
    const held = new Map();
    /** @type {(code: number, modifiers: number) => void} */
    const tap = (code, modifiers) => [1, 0].forEach(action => send({ kind: 'key', code, action, modifiers }));
    const takeText = () => {
        for (const character of field.value) {
            if (character === '\n') tap(KEYS.Enter, 0);
            else send({ kind: 'character', code: character.codePointAt(0) });
        }
        field.value = '';
    };

    field.addEventListener('keydown', event => {
        const code = codeOf(event);
        const modifiers = modifiersOf(event);
        if (code === undefined || event.isComposing) return;
        const letter = String.fromCharCode(code);
        const commands = (modifiers & CONTROL) !== 0;
        // Ctrl+V and Shift+Insert come back as a paste.
        if (commands && `${LEFT_TO_BROWSER}V`.includes(letter)) return;
        if (code === KEYS.Insert && modifiers === SHIFT) return;
        // Outside text, Tab leaves the editor, so that the keyboard is not trapped in it.
        if (code === KEYS.Tab && field.inputMode === 'none') return;
        if (commands || code >= KEYS.Escape) event.preventDefault();
        // While Command is down, a Mac tells of no other key's release.
        if (event.metaKey && code < KEYS.Shift) return tap(code, modifiers);
        held.set(event.code, code);
        send({ kind: 'key', code, action: event.repeat ? 2 : 1, modifiers });
    });
    field.addEventListener('keyup', event => {
        const code = held.get(event.code);
        if (held.delete(event.code)) send({ kind: 'key', code, action: 0, modifiers: modifiersOf(event) });
    });
    field.addEventListener('blur', () => {
        held.forEach(code => send({ kind: 'key', code, action: 0, modifiers: 0 }));
        held.clear();
    });
    field.addEventListener('input', event => /** @type {InputEvent} */ (event).isComposing || takeText());
    field.addEventListener('compositionend', takeText);
    field.addEventListener('paste', event => {
        event.preventDefault();
        send({ kind: 'clipboard', text: event.clipboardData?.getData('text/plain').toWellFormed() ?? '' });
        tap('V'.charCodeAt(0), CONTROL);
    });
}
