#include "support/scratch.hpp"

#include <cstdlib>
#include <random>

#include "base/error.hpp"

namespace doflab::test {

Scratch::Scratch()
    : path_(std::filesystem::temp_directory_path() / fmt::format("doflab-test-{:08x}", std::random_device{}())) {
    std::filesystem::create_directories(path_);
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

Path Scratch::write(std::string_view name, std::string_view content) const {
    Path file = *this / name;
    write_file(file, content);
    // The files that the tests make up are where the fuzzer starts from.
    static const char* const seeds = std::getenv("DOFLAB_FUZZ_SEEDS");
    if (seeds != nullptr && content.size() < 20000)
        write_file(to_path(seeds) / fmt::format("{:016x}", std::hash<std::string_view>()(content)), content);
    return file;
}

std::string error_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

}  // namespace doflab::test
