import { Readback } from './readback.js';
import { mix } from './values.js';

/** @import { Pool } from './pool.js' */
/** @import { Numbers } from './technique.js' */

const COLUMNS = 64, ROWS = 48;

/** How much the lens blurs what the frame shows, for formulas that use `depths`. Each point has a depth, and how much detail is round it. */
export class Depths extends Readback {
    blurs = new Float64Array(COLUMNS * ROWS);
    sorted = new Float64Array(COLUMNS * ROWS);

    /** @param {Pool} pool */
    constructor(pool) {
        super(pool, COLUMNS, ROWS);
    }

    /**
     * Sets the `depths` names, in multiples of the blur at infinity. It is renderer/optics/depth_spread.cpp again.
     * @param {Numbers} v
     */
    measure(v) {
        if (this.arrivals === 0) return;
        const focus = v['lens.focus'], far = Math.fround(v['camera.far']), count = COLUMNS * ROWS, { blurs } = this;
        for (let i = 0; i < count; i++) {
            const z = this.values[4 * i];
            blurs[i] = z >= far && focus < z / 10 ? 1 : 1 - focus / z; // the sky stands for infinity
        }
        // A speck on the lens must not decide, but a quarter of the frame may.
        this.sorted.set(blurs);
        const most = Math.max(8, -this.sorted.sort()[count - 1 - Math.floor(0.75 * (count - 1))]);
        const mostWidest = Math.max(most, 0.1 / Math.max(v['lens.blur'], 1e-20));
        // Weighted sums and their weights. A trace of the default keeps a side with nothing in it defined.
        let behind = 1e-9, behindWeight = 1e-9, inFront = 1e-12, inFrontWeight = 1e-12, high = 1e-9, highWeight = 1e-9;
        let mean = 0, meanSquare = 0;
        for (let i = 0; i < count; i++) {
            const signed = blurs[i];
            const blur = Math.min(Math.abs(signed), most), weight = this.values[4 * i + 1] * Math.min(blur, 1);
            mean += Math.sign(signed) * blur / count;
            meanSquare += blur * blur / count;
            if (signed < 0) {
                inFront += weight * blur;
                inFrontWeight += weight;
            } else {
                behind += weight * blur;
                behindWeight += weight;
            }
            const bounded = Math.min(Math.abs(signed), mostWidest), fourthPower = bounded * bounded * bounded * bounded;
            high += fourthPower * fourthPower * bounded;
            highWeight += fourthPower * fourthPower;
        }
        const nearShare = inFrontWeight / (inFrontWeight + behindWeight);
        v['depths.typical'] = Math.max(mix(behind / behindWeight, inFront / inFrontWeight, nearShare ** 4), 0.02);
        v['depths.near_share'] = nearShare;
        v['depths.variety'] = Math.min(Math.sqrt(Math.max(meanSquare - mean * mean, 0)) / 0.15, 1);
        v['depths.widest'] = Math.max(high / highWeight, 1);
    }
}
