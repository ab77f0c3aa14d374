// Numbers from 0 to 1 that differ from pixel to pixel, and are the same on every GPU.

// Each 4×4 block of pixels has all sixteen values, with neighbours far apart (Bayer 1973). A 4×4 blur removes it.
float ordered_noise(ivec2 pixel) {
    int mixed = pixel.x ^ pixel.y;
    return (float((mixed & 1) * 8 + (pixel.y & 1) * 4 + (mixed & 2) + (pixel.y & 2) / 2) + 0.5) / 16.0;
}

// No pattern at all. Each multiplication carries low bits up, and each shift brings high bits down.
float white_noise(ivec2 pixel, int seed) {
    uint bits = uint(pixel.x) * 0x9E3779B1u + uint(pixel.y) * 0x85EBCA77u + uint(seed) * 0xC2B2AE3Du;
    bits = (bits ^ (bits >> 15)) * 0x85EBCA6Bu;
    bits = (bits ^ (bits >> 13)) * 0xC2B2AE35u;
    return float(bits >> 8) / 16777216.0;
}
