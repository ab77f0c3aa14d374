// A worker that traces one scene's light, with a second copy of the program.
import { post, startProgram } from './program.js';

self.onmessage = async ({ data: { module, ...order } }) => {
    try {
        (await startProgram(module, message => post(self, message))).send(order);
    } catch (error) {
        post(self, { kind: 'failure', text: String(error) });
    }
};
