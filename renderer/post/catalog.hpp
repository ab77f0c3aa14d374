#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "post/pass_program.hpp"
#include "settings/document.hpp"

namespace doflab {

/// The one technique that is no folder: it draws the scene itself.
inline constexpr const char* reference_id = "reference";

/// Every technique that was found, and the settings that they add.
class Catalog {
public:
    /// Loads doflab's own techniques, then the folders in each of `places`. A place may itself be a technique's folder.
    explicit Catalog(std::vector<Path> places = {});

    const std::vector<std::shared_ptr<LoadedTechnique>>& techniques() const { return techniques_; }
    const Schema& schema() const { return schema_; }
    /// Why folders could not be loaded, by folder.
    const std::map<Path, std::string>& problems() const { return problems_; }
    /// Changes whenever a technique does.
    int generation() const { return generation_; }

    std::shared_ptr<LoadedTechnique> find(std::string_view id) const;
    /// The techniques of "a+b". Throws a UsageError that offers the nearest id.
    std::vector<std::shared_ptr<LoadedTechnique>> chain(std::string_view ids) const;
    std::string title(std::string_view ids) const;
    /// Those that imitate a lens, without the reference.
    std::vector<std::string> comparable_ids() const;
    /// "catlike.as_published"
    const Settings& preset(std::string_view name) const;

    /// Loads and compiles what has been saved, added or removed since the last call. A technique that fails keeps its
    /// last good version. Returns whether anything had changed.
    bool reload_changed();
    /// Copies a technique, with the shaders that its passes share with others, into `place`. Returns the copy's id.
    std::string copy(std::string_view id, const Path& place);

private:
    bool scan(bool compile);
    void load(const Path& folder, bool compile);

    std::vector<Path> places_;
    std::vector<std::shared_ptr<LoadedTechnique>> techniques_;
    std::map<Path, std::uint64_t> stamps_;
    std::map<Path, std::string> problems_;
    Schema schema_;
    int generation_ = 0;
};

}  // namespace doflab
