// For React Three Fiber.
import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useImperativeHandle, useMemo } from 'react';
import { DepthOfFieldRenderPass } from './DepthOfFieldPass.js';

/** @import { PerspectiveCamera } from 'three' */

/** @param {import('./react.js').DepthOfFieldProps} props */
export function DepthOfField({ ref, focusOn = null, keepSharp = null, focusSeconds, settles = true, onSettled, parameters, ...lens }) {
    const scene = useThree((state) => state.scene), invalidate = useThree((state) => state.invalidate);
    const camera = /** @type {PerspectiveCamera} */ (useThree((state) => state.camera));
    const { pass, usual } = useMemo(() => {
        const made = Object.assign(new DepthOfFieldRenderPass(scene, camera), { renderToScreen: true });
        return { pass: made, usual: structuredClone({ lens: made.lens, parameters: made.parameters, focusSeconds: made.focusSeconds }) };
    }, [scene, camera]);
    useImperativeHandle(ref, () => pass, [pass]);
    useEffect(() => () => pass.dispose(), [pass]);
    useEffect(() => {
        // A prop that has gone goes back to how it was exported. A focus that follows something stays where it has got to.
        const given = Object.fromEntries(Object.entries(lens).filter(([, value]) => value !== undefined));
        Object.assign(pass.lens, usual.lens, given, focusOn || keepSharp ? { focus: pass.lens.focus } : {});
        Object.assign(pass.parameters, usual.parameters, parameters);
        Object.assign(pass, { focusSeconds: focusSeconds ?? usual.focusSeconds, settles, onSettled: onSettled ?? null });
        invalidate();
    });
    useFrame(({ gl, internal }, elapsed) => {
        if (internal.priority > 1) {
            throw new Error('<DepthOfField> draws the scene itself, and something else does too. Inside <EffectComposer>, use ' +
                '<primitive object={pass} /> with the pass of postprocessing.js.');
        }
        pass.focusOn = focusOn && 'current' in focusOn ? focusOn.current : focusOn;
        pass.keepSharp = keepSharp && 'current' in keepSharp ? keepSharp.current : keepSharp;
        pass.render(gl, null, null, elapsed);
        if (!pass.settled) invalidate(); // for frameloop="demand"
    }, 1);
    return null;
}
