// Comes before a pass that is replayed: run as if at other pixels, to write what happened there in place of its result.

uniform vec4 doflab_replay;  // the first of those pixels, and the step from one to the next
uniform int doflab_replay_columns;
uniform int doflab_replay_side;  // 2 replays a square of four pixels for each, so that derivatives come out right

layout(location = 0) out vec4 doflab_first_finding;
layout(location = 1) out vec4 doflab_second_finding;

ivec2 doflab_replay_cell = ivec2(gl_FragCoord.xy) / doflab_replay_side;
int doflab_replay_index = doflab_replay_cell.x + doflab_replay_columns * doflab_replay_cell.y;
vec4 doflab_replayed_at = vec4(floor(doflab_replay.xy + vec2(doflab_replay_cell) * doflab_replay.zw) + gl_FragCoord.xy -
                               vec2(doflab_replay_side * doflab_replay_cell), 0.0, 1.0);

#define gl_FragCoord doflab_replayed_at
#define main doflab_replayed
