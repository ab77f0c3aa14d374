// How unlike a path is to `longest`, and to standing still.
float oddness(vec2 path, vec2 longest) { return min(length(path), distance(path, longest)); }

// `kept` holds the longest path so far, and then the oddest.
vec4 with_path(vec4 kept, vec2 path) {
    if (dot(path, path) > dot(kept.xy, kept.xy)) {
        vec2 former = kept.xy;
        kept.xy = path;
        path = former;
    }
    if (oddness(path, kept.xy) > oddness(kept.zw, kept.xy)) kept.zw = path;
    return kept;
}
