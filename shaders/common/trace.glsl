// Comes before a pass whose values are shown. glsl/tracing.cpp puts the calls of these functions into its code.
// Each pixel of the replay runs the whole shader, and keeps the value of one site.

#ifdef WATCHED_SITE
const int doflab_site = WATCHED_SITE;
#else
int doflab_site = doflab_replay_index;
#endif

vec4 doflab_kept = vec4(-3e38);  // until the site runs on the chosen path
bool doflab_discarded = false;
int doflab_present_choice = 0;  // if the site is a loop, its turn; if it is a function, the site that has called it

// The first NaN, the first division by 0 and the first power of a negative number, on any path.
ivec3 doflab_trouble_sites = ivec3(0);
ivec3 doflab_trouble_choices = ivec3(0);

void doflab_keep(bool on, int site, vec4 value) {
    if (on && site == doflab_site && !doflab_discarded) doflab_kept = value;
}

#define DOFLAB_NOTE(kind, found) \
    if ((found) && doflab_trouble_sites.kind == 0 && !doflab_discarded) { \
        doflab_trouble_sites.kind = site; \
        doflab_trouble_choices.kind = doflab_present_choice; \
    }

// By its bits, since a driver may take isnan to be always false.
void doflab_check_nan(int site, vec4 value) {
    DOFLAB_NOTE(x, any(greaterThan(floatBitsToUint(value) & 0x7fffffffu, uvec4(0x7f800000u))))
}
void doflab_check_divisor(int site, vec4 value) { DOFLAB_NOTE(y, any(equal(value, vec4(0.0)))) }
void doflab_check_base(int site, vec4 value) { DOFLAB_NOTE(z, any(lessThan(value, vec4(0.0)))) }

ivec2 doflab_fetched(bool on, int site, ivec2 texel, ivec2 size) {
    doflab_keep(on, site, vec4((vec2(texel) + 0.5) / vec2(size), 0.0, 0.0));
    return texel;
}

// These two return whether the turn or the call is on the chosen path.
bool doflab_next_turn(bool on, int loop, float chosen, inout int turn) {
    doflab_keep(on, loop, vec4(++turn));
    if (loop == doflab_site) doflab_present_choice = turn;
    return on && turn == int(chosen);
}

// `caller` is negative off the path.
bool doflab_enter(int function, int caller, float chosen) {
    doflab_keep(true, caller, vec4(0.0));
    if (function == doflab_site) doflab_present_choice = abs(caller);
    return caller == int(chosen);
}

// Site 0 is nowhere in the code, so its pixel tells where the troubles are.
void doflab_write_trace() {
    doflab_first_finding = doflab_site == 0 ? vec4(doflab_trouble_sites, 0.0) : doflab_kept;
    doflab_second_finding = vec4(doflab_trouble_choices, 0.0);
}

#undef DOFLAB_NOTE
