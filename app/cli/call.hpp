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
    std::string lesson;
    std::string move;
    std::string seconds;
    std::string fps;
    std::string region;
    std::vector<std::string> sets;
    std::vector<std::string> presets;
    std::vector<std::string> varied;
    std::vector<std::string> technique_folders;
    int frames = 15;
    bool fit = false;
    bool clean = false;
    bool json = false;
    bool markdown = false;
};

bool is_bundled_scene(const std::string& name);

// One for each command. They print their results, and throw an Error or UsageError on failure.
void edit(const Call& call);
void render(const Call& call);
void compare(const Call& call);
void sweep(const Call& call);
void film(const Call& call);
void handout(const Call& call);
void bench(const Call& call);
void diff(const Call& call);
void info(const Call& call);
void check(const Call& call);
void list(const Call& call);

}  // namespace doflab::cli
