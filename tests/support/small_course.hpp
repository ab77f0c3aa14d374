#pragma once

#include "support/scratch.hpp"

namespace doflab::test {

inline constexpr const char* negative_solution = "void main() { out_result = 1.0 - texture(in_color, uv); } // SECRET";

/// A lecturer's course in the folder `name`, with one of each thing that a course can have.
inline Path write_small_course(const Scratch& home, const std::string& name,
                               const std::string& title = "Small & good") {
    home.write(name + "/course.toml", "title = '" + title + R"('
leave_out = ["half_light"]
[[chapters]]
title = "Week <1>"
lessons = ["a_first_line", "ours"]
exercises = ["tint"]
)");
    home.write(name + "/glossary.toml", "terms = [{ name = 'negative', meaning = 'Light for dark.' }]");
    home.write(name + "/lessons/ours.toml", R"(title = "Ours"
exercises = ["negative"]
builds_on = ["a_first_line"]
input.scene = "../scenes/wall.obj"
scene.light = "direct"
frame = { width = 64, height = 36 }
panes = [{ technique = "dim" }]
[[steps]]
title = "One"
text = "A *negative*."
explains = ["negative"]
[[steps]]
title = "Two"
teaches_c = true
text = "See [the first](a_first_line)."
)");
    home.write(name + "/scenes/wall.obj", "v 0 0 0\nv 1 0 0\nv 1 1 -1\nv 0 1 -1\nf 1 2 3 4\n");
    home.write(name + "/techniques/dim/technique.toml",
               "[[passes]]\nname = 'p'\nshader = 'a.frag'\nreads = ['color']\nwrites = ['result']");
    home.write(name + "/techniques/dim/a.frag", "void main() { out_result = 0.5 * texture(in_color, uv); }");
    home.write(name + "/exercises/negative/exercise.toml", R"(title = "A negative"
task = "Turn it **round**."
scene = "test_chart"
passes = [{ name = "p", shader = "answer.frag", reads = ["color"], writes = ["result"] }]
checks = [{ view = "scene" }]
)");
    home.write(name + "/exercises/negative/starter.frag", "void main() { out_result = texture(in_color, uv); }");
    for (const char* copy :
         {"exercises/negative/solution.frag", "exercises/negative/old.frag", "answers.txt", "techniques/dim/b.frag"})
        home.write(name + "/" + copy, negative_solution);
    return home / name;
}

}  // namespace doflab::test
