#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "post/pass_program.hpp"
#include "settings/document.hpp"

namespace doflab {

using Techniques = std::vector<std::shared_ptr<LoadedTechnique>>;

/// Every technique that was found, and the settings that they add.
class Catalog {
public:
    /// Loads doflab's own techniques, then the folders in each of `places`. A place may itself be a technique's folder.
    explicit Catalog(std::vector<Path> places = {});

    const Techniques& techniques() const { return techniques_; }
    /// The same, with each family together at the place of its first member, and those of none last.
    Techniques by_family() const;
    const Schema& schema() const { return schema_; }
    /// Why folders could not be loaded, by folder.
    const std::map<Path, std::string>& problems() const { return problems_; }
    /// Changes whenever a technique does.
    int generation() const { return generation_; }

    std::shared_ptr<LoadedTechnique> find(std::string_view id) const;
    /// The techniques of "a+b". Throws a UsageError that offers the nearest id.
    Techniques chain(std::string_view ids) const;
    /// Whether these known techniques can run in this order.
    bool can_chain(std::string_view ids) const;
    std::string title(std::string_view ids) const;
    /// Those that imitate a lens.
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
    void load(const Path& folder, bool bundled, bool compile);

    std::vector<Path> places_;
    Techniques techniques_;
    std::map<Path, std::uint64_t> stamps_;
    std::map<Path, std::string> problems_;
    Schema schema_;
    int generation_ = 0;
};

}  // namespace doflab
