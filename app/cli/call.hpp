#pragma once

#include <string>
#include <vector>

namespace doflab::cli {

/// The command line, parsed but not yet checked.
struct Call {
    std::string input;
    std::string second_input;  // diff's
    std::string output;
    std::string technique;
    std::string buffer;
    std::string size;
    std::string color;
    std::string depth;
    std::string depth_range;
    std::string depth_encoding;
    std::string depth_unit;
    std::string depth_in;
    std::string reference;
    std::string lesson;
    std::string exercise;
    std::string gradescope;
    std::string students;
    std::string sheet;
    std::string column;
    std::string editor_address;
    std::string move;
    std::string seconds;
    std::string fps;
    std::string region;
    std::string to;  // what export writes
    std::vector<std::string> sets;
    std::vector<std::string> insets;
    std::vector<std::string> captions;
    std::vector<std::string> presets;
    std::vector<std::string> varied;
    std::vector<std::string> technique_folders;
    int frames = 15;
    double timeout_s = 30;
    double time_limit_s = 0;  // 0 if none was given
    bool depth_flip = false;
    bool layout = false;
    bool fit = false;
    bool clean = false;
    bool json = false;
    bool markdown = false;
    bool course = false;
    bool present = false;
    bool overwrite = false;
    bool without_solution = false;
};

bool is_bundled_scene(const std::string& name);

// One for each command. They print their results, and throw an Error or UsageError on failure.
void edit(const Call& call);
void render(const Call& call);
void compare(const Call& call);
void sweep(const Call& call);
void film(const Call& call);
void handout(const Call& call);
void export_to(const Call& call);
void faults(const Call& call);
void exercise(const Call& call);
void grade(const Call& call);
void export_frame(const Call& call);
void bench(const Call& call);
void diff(const Call& call);
void info(const Call& call);
void check(const Call& call);
void list(const Call& call);

/// What grade starts to run the answers. It is not for users.
inline constexpr const char* worker_command = "grade-worker";
void mark_at_desk(const Call& call);

}  // namespace doflab::cli
