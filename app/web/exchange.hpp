#pragma once

#include <map>
#include <vector>

#include "base/files.hpp"

// Files on their way in and out, through platform::files_folder.
namespace doflab::web {

/// Of files, folders and zips that the user has just put there, what the editor is to open.
std::vector<Path> files_to_open(const std::vector<Path>& given);

class Exchange {
public:
    Exchange() { note_present(); }

    /// What is there now is not the program's.
    void note_present();
    /// Downloads what the program has written there: a file as it is, and a folder as a zip.
    void send_out();

private:
    std::map<Path, std::uint64_t> stamps_;
};

}  // namespace doflab::web
