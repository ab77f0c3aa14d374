#include "editor/code/watchdog.hpp"

#include <cstdlib>

#include "base/process.hpp"

namespace doflab::editor {
namespace {

/// A path on each line, and an empty line after the last. Whatever follows is left over from a longer list.
template <typename Paths>
void write_list(std::ofstream& file, const Paths& paths) {
    file.seekp(0);
    for (const Path& path : paths) file << to_text(path) << '\n';
    file << std::endl;
}

}  // namespace

Watchdog::Watchdog(Path folder)
    : folder_(std::move(folder)), own_file_(folder_ / (std::to_string(own_process_id()) + ".txt")) {
    for (const Path& note : list_folder(folder_)) {
        const auto process = static_cast<unsigned>(std::strtoul(to_text(note.stem()).c_str(), nullptr, 10));
        if (process != 0 && note != own_file_ && is_running(process)) continue;
        std::ifstream file(note, std::ios::binary);
        for (std::string line; std::getline(file, line) && !line.empty();) blamed_.insert(to_path(line));
        file.close();
        std::error_code ignored;
        std::filesystem::remove(note, ignored);
    }
    if (!blamed_.empty()) write_blamed();
}

Watchdog::~Watchdog() {
    own_.close();
    std::error_code ignored;
    if (running_.empty()) std::filesystem::remove(own_file_, ignored);
}

void Watchdog::note_running(const std::vector<Path>& suspects) {
    if (suspects == running_) return;
    running_ = suspects;
    if (!own_.is_open()) {
        std::error_code ignored;
        std::filesystem::create_directories(folder_, ignored);
        own_.open(own_file_, std::ios::binary);
    }
    write_list(own_, running_);
}

void Watchdog::forgive(const Path& suspect) {
    if (blamed_.erase(suspect) > 0) write_blamed();
}

void Watchdog::write_blamed() const {
    std::ofstream file(folder_ / "blamed.txt", std::ios::binary);
    write_list(file, blamed_);
}

}  // namespace doflab::editor
