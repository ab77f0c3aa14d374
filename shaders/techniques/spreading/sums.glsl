// Fixed-point numbers of 64 bits, four at a time. Running sums may wrap round on the way: only the last has to fit.
struct Wide {
    uvec4 low;
    uvec4 high;
};
const Wide ZERO = Wide(uvec4(0), uvec4(0));

const float WORD = 4294967296.0;
// What 1.0 is stored as. 2⁴² leaves room for the brightest half float, and still resolves a tent 500 px wide.
const float ONE = u_wide_sums ? 1024.0 * WORD : WORD / 4.0;

Wide plus(Wide a, Wide b) {
    uvec4 carry;
    uvec4 low = uaddCarry(a.low, b.low, carry);
    return Wide(low, a.high + b.high + carry);
}

Wide negated(Wide a) { return plus(Wide(~a.low, ~a.high), Wide(uvec4(1), uvec4(0))); }

Wide times(Wide a, int factor) {
    uvec4 size = uvec4(abs(factor)), carry, low;
    umulExtended(a.low, size, carry, low);
    Wide product = Wide(low, a.high * size + carry);
    if (factor < 0) return negated(product);
    return product;
}

// Of a whole number that is not negative.
Wide widened(vec4 whole) {
    vec4 high = floor(whole / WORD);
    return Wide(uvec4(whole - high * WORD), uvec4(high));
}

vec4 value_of(Wide a) {
    // With the low word taken as signed, a small negative number is not the difference of two large ones.
    vec4 high = u_wide_sums ? vec4(ivec4(a.high + (a.low >> 31))) : vec4(0.0);
    return (high * WORD + vec4(ivec4(a.low))) / ONE;
}

// Atomics work on one channel only, so the corners keep a point's four channels in 2×2 texels.
ivec2 channel_texel(ivec2 point, int channel) { return 2 * point + ivec2(channel & 1, channel >> 1); }
