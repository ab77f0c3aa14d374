// Moves a vertex as the model's animation has it at one moment. Each texture here is a plain list of texels.
#ifdef MOVES

layout(location = 6) in float bind_vertex;
layout(binding = 16) uniform sampler2D bind_pose;  // see BindPose in renderer/scene/rig.hpp
layout(binding = 17) uniform sampler2D pose;       // from pose_start on: morph weights, and then joints' matrices
layout(binding = 18) uniform sampler2D last_pose;  // the same, a frame ago
uniform int pose_start;
uniform int morph_targets;

vec4 listed(sampler2D list, int index) {
    int width = textureSize(list, 0).x;
    return texelFetch(list, ivec2(index % width, index / width), 0);
}

mat4 joint(sampler2D moment, float number) {
    int first = pose_start + morph_targets + 4 * int(number);
    return mat4(listed(moment, first), listed(moment, first + 1), listed(moment, first + 2), listed(moment, first + 3));
}

// Returns the matrix that takes the vertex into the scene. A mesh that bends also gets another position and normal.
mat4 posed(sampler2D moment, inout vec3 position, inout vec3 normal) {
#ifdef BENDS
    int first = int(bind_vertex) * (4 + 2 * morph_targets);
    position = listed(bind_pose, first).xyz;
    normal = listed(bind_pose, first + 1).xyz;
    for (int target = 0; target < morph_targets; ++target) {
        float weight = listed(moment, pose_start + target).x;
        if (weight == 0.0) continue;
        position += weight * listed(bind_pose, first + 4 + 2 * target).xyz;
        normal += weight * listed(bind_pose, first + 5 + 2 * target).xyz;
    }
    vec4 joints = listed(bind_pose, first + 2), weights = listed(bind_pose, first + 3);
    float total = dot(weights, vec4(1.0));
    if (total > 0.0) {
        weights /= total;
        return weights.x * joint(moment, joints.x) + weights.y * joint(moment, joints.y) +
               weights.z * joint(moment, joints.z) + weights.w * joint(moment, joints.w);
    }
#endif
    return joint(moment, 0.0);
}

#endif
