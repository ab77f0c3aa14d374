#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "base/error.hpp"
#include "base/written_files.hpp"

// Outputs stay whole. They are written under hidden names that end in .part, and take their own names at the end.
namespace doflab {

/// Throws now if write_file would later fail for a cause other than a full disk. It leaves nothing behind.
void check_writable(const Path& file);

/// An output would take the place of a file that is the user's own work.
class NotOursToReplace : public Error {
public:
    using Error::Error;
};

/// Files that belong together, such as a report's. They replace those in a folder all at once, in finish(). If that is
/// never reached, or fails, the folder stays as it was. Only what doflab wrote, and nobody has changed, is replaced.
class OutputFolder {
public:
    /// Make it before the work: it throws at once if the folder cannot be written. With `overwrite`, the user's files
    /// are replaced too. `inputs` never are.
    explicit OutputFolder(Path folder, std::vector<Path> inputs = {}, bool overwrite = false);
    ~OutputFolder();
    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;

    const Path& path() const { return folder_; }
    /// Where a file of that name will be. In place of an input called settings.toml, that is settings.new.toml.
    Path path_of(std::string_view name) const;

    /// Throws NotOursToReplace now, before the work, if writing any of these would.
    void claim(const std::vector<std::string>& names) const;
    /// The name may have folders in it.
    void write(std::string_view name, std::string_view bytes);
    /// With a `set`, such as "report", the rest of an earlier one is removed, since it would pass for a part of this.
    void finish(const std::string& set = {});

    /// One sentence for each file that took another name, or was left behind.
    const std::vector<std::string>& warnings() const { return warnings_; }

private:
    bool is_input(const Path& file) const;
    Path place_of(std::string_view name) const;
    void refuse_users_files(const std::vector<Path>& names, const WrittenFiles& earlier) const;
    std::set<Path> leftovers(const std::string& set, const WrittenFiles& earlier);
    void stage(const Path& name, std::string_view bytes) const;
    void swap_in(const std::set<Path>& going, const std::vector<Path>& coming);

    Path folder_;
    std::vector<Path> inputs_;
    bool overwrite_;
    Path partial_;                         // a hidden folder in it
    Path nearest_;                         // itself, or else the nearest folder above it that was there before
    std::map<Path, std::string> written_;  // their fingerprints, by their paths within the folder
    std::vector<std::string> warnings_;
};

/// Removes what runs that were killed have left unfinished in a folder.
void remove_abandoned_parts(const Path& folder);

/// Renames a file over any other. While another program holds either, it keeps trying for two seconds.
std::error_code rename_patiently(const Path& from, const Path& to);

}  // namespace doflab
