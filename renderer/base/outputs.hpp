#pragma once

#include <set>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "base/files.hpp"

// Outputs stay whole. They are written under hidden names that end in .part, and take their own names at the end.
namespace doflab {

/// Throws now if write_file would later fail for a cause other than a full disk. It leaves nothing behind.
void check_writable(const Path& file);

/// Files that belong together, such as a report's. They replace those in a folder all at once, in finish(). If that is
/// never reached, or fails, the folder stays as it was. Other files in it are left alone.
class OutputFolder {
public:
    /// Make it before the work: it throws at once if the folder cannot be written. `inputs` are never replaced.
    explicit OutputFolder(Path folder, std::vector<Path> inputs = {});
    ~OutputFolder();
    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;

    const Path& path() const { return folder_; }
    /// Where a file of that name will be. In place of an input called settings.toml, that is settings.new.toml.
    Path path_of(std::string_view name) const;

    /// The name may have folders in it.
    void write(std::string_view name, std::string_view bytes);
    /// Names a file of an earlier run, to be removed in finish() unless it is written again or is an input.
    void retire(std::string_view name);
    void finish();

    /// One sentence for each file that took another name.
    const std::vector<std::string>& warnings() const { return warnings_; }

private:
    bool is_input(const Path& file) const;

    Path folder_;
    std::vector<Path> inputs_;
    Path partial_;            // a hidden folder in it
    Path nearest_;            // itself, or else the nearest folder above it that was there before
    std::set<Path> written_;  // relative to the folder, as are the retired
    std::set<Path> retired_;
    std::vector<std::string> warnings_;
};

/// Removes what runs that were killed have left unfinished in a folder.
void remove_abandoned_parts(const Path& folder);

/// Renames a file over any other. While another program holds either, it keeps trying for two seconds.
std::error_code rename_patiently(const Path& from, const Path& to);

}  // namespace doflab
