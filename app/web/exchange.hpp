#pragma once

#include <map>
#include <vector>

#include "base/files.hpp"

namespace doflab::web {

/// Files on their way in and out, through platform::files_folder.
class Exchange {
public:
    /// What is there already is not new.
    Exchange();

    /// Of files, folders and zips that the user has just put there, what the editor is to open. A technique's folder is
    /// moved to the user's own.
    std::vector<Path> take_in(const std::vector<Path>& given);
    /// Downloads what the program has written there: a file as it is, and a folder as a zip.
    void send_out();

private:
    std::map<Path, std::uint64_t> stamps_;
};

}  // namespace doflab::web
