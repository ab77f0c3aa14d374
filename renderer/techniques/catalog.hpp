#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "settings/document.hpp"
#include "techniques/effect.hpp"
#include "techniques/pass_program.hpp"

namespace doflab {

using Techniques = std::vector<std::shared_ptr<LoadedTechnique>>;

/// Every technique that was found, and the settings that they add.
class Catalog {
public:
    /// Loads doflab's own techniques, then the folders in each of `places`. A place may itself be a technique's folder.
    /// Effects are found in the same way.
    explicit Catalog(std::vector<Path> places = {});

    const Techniques& techniques() const { return techniques_; }
    /// The same, with each family together at the place of its first member, and those of none last.
    Techniques by_family() const;
    /// In the order of their places in a stack.
    const std::vector<Effect>& effects() const { return effects_; }
    /// Null for "".
    const Effect* find_effect(std::string_view id) const;
    /// Throws a UsageError that offers the nearest id.
    const Effect& effect(std::string_view id) const;
    /// The truth of that effect, or "" if it has none.
    std::string truth_of(std::string_view effect_id) const;
    const Schema& schema() const { return schema_; }
    /// Why folders could not be loaded, by folder.
    const std::map<Path, std::string>& problems() const { return problems_; }
    /// The new ids of those of doflab's techniques whose names a user's folder has taken, by those names.
    const std::map<std::string, std::string>& displaced() const { return displaced_; }
    /// That of doflab's own technique of this name.
    std::string bundled_id(const std::string& id) const;
    /// One sentence for each that is displaced.
    std::vector<std::string> notices() const;
    /// Changes whenever a technique does.
    int generation() const { return generation_; }

    std::shared_ptr<LoadedTechnique> find(std::string_view id) const;
    /// The techniques of "a+b". Throws a UsageError that offers the nearest id.
    Techniques chain(std::string_view ids) const;
    /// The same as it runs: with a tone map before its first technique on screen colour if it names none, and with no
    /// second one.
    Techniques chain_to_run(std::string_view ids) const;
    /// Whether these known techniques can run in this order.
    bool can_chain(std::string_view ids) const;
    std::string title(std::string_view ids) const;
    /// The techniques of an effect, without its truth and any others that are not meant to match that.
    std::vector<std::string> comparable_ids(std::string_view effect_id = usual_effect) const;
    /// "catlike.as_published"
    const Settings& preset(std::string_view name) const;

    /// Loads and compiles what has been saved, added or removed since the last call. A technique that fails keeps its
    /// last good version. Returns whether anything had changed.
    bool reload_changed();
    /// From the next reload on, these texts stand in for their files.
    void set_unsaved(glsl::FileTexts texts) { unsaved_ = std::move(texts); }
    /// From now on, a user's folder that does not load is among the techniques too, as a stand-in that refuses to run.
    void list_broken_folders();
    /// Also loads the folders in `place`, now and at each reload.
    void add_place(const Path& place);
    /// The same for a course's, in place of the last course's. An empty path is none.
    void set_course_place(const Path& place);

private:
    /// A technique's folder, and what came of reading it.
    struct Folder {
        Path path;
        bool bundled = false;
        std::map<Path, std::uint64_t> stamps;  // of the files that it is made from, as they were before the reading
        std::shared_ptr<LoadedTechnique> technique;  // the last that was good
        std::string problem;
    };

    bool scan(bool compile);
    bool load_if_changed(Folder& folder, bool compile) const;
    std::uint64_t stamp_of(const Path& file) const;
    bool scan_effects();
    void list_techniques();
    void add_stand_ins();

    std::vector<Path> places_;
    Path course_place_;
    Techniques techniques_;
    std::vector<Folder> folders_;
    std::vector<Effect> effects_;
    std::map<Path, std::uint64_t> effect_stamps_;
    std::map<Path, std::string> effect_problems_;
    glsl::FileTexts unsaved_;
    std::map<Path, std::string> problems_;
    std::map<std::string, std::string> displaced_;
    Schema schema_;
    int generation_ = 0;
    bool lists_broken_ = false;
};

}  // namespace doflab
