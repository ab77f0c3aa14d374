import type { Ref, RefObject } from 'react';
import type { Object3D } from 'three';
import type { DepthOfFieldRenderPass, FocusTarget, Lens, Parameters } from './DepthOfFieldPass.js';

/** Each means what it does in DepthOfFieldRenderPass or its lens. */
export interface DepthOfFieldProps extends Partial<Lens> {
    ref?: Ref<DepthOfFieldRenderPass>;
    focusOn?: FocusTarget | RefObject<Object3D | null> | null;
    keepSharp?: Object3D | RefObject<Object3D | null> | null;
    focusSeconds?: number;
    settles?: boolean;
    onSettled?: () => void;
    parameters?: Partial<Parameters>;
}

/** Put it anywhere in a Canvas. It takes over the drawing, and keeps the canvas's tone mapping. */
export function DepthOfField(props: DepthOfFieldProps): null;
