// The glare is six blurs, one level apart, from u_finest on. Each is shared between the two levels round it. This is the
// part of all six that goes to `which` and the finer levels.
float share_up_to(int which) { return clamp(float(which) + 1.0 - u_finest, 0.0, 6.0) / 6.0; }
