#pragma once

#include "settings/document.hpp"
#include "techniques/catalog.hpp"

// A pane's stack, as the editor lists it.
namespace doflab::editor {

struct Stage {
    std::string id;
    bool on = true;

    bool operator==(const Stage&) const = default;
};

/// With those that are switched off.
std::vector<Stage> stages_of(const Catalog& catalog, const Pane& pane);
/// Throws, and leaves the pane alone, if they cannot run together.
void set_stages(const Catalog& catalog, Pane& pane, const std::vector<Stage>& stages);

/// Puts a technique at its effect's usual place. One with no effect goes last among those that work as it does.
void add_stage(const Catalog& catalog, Pane& pane, const std::string& id);
void move_stage(const Catalog& catalog, Pane& pane, std::size_t from, std::size_t to);
/// In place of the stage of the same effect, or else of `selected`.
void replace_stage(const Catalog& catalog, Pane& pane, const std::string& selected, const std::string& id);

/// The preset that has every effect.
Pane whole_stack(const Catalog& catalog);

/// `wanted` if the pane has it; else its stage of the usual effect, or its last.
std::string selected_stage(const Catalog& catalog, const Pane& pane, const std::string& wanted);
/// Those that could take that stage's place: of its effect, or of none. They are in order of their families.
Techniques alternatives_to(const Catalog& catalog, const std::string& id);

/// The stage that `other` has in the place of the pane's `id`, if their stacks are otherwise the same; or "".
std::string stage_in_place_of(const Pane& other, const Pane& pane, const std::string& id);

/// The pane without the stages of any other effect that has faults, if that stage's effect has some to look for.
Pane for_faults_of(const Catalog& catalog, Pane pane, const std::string& id);

/// Whether the lens's focus and aperture change the pane's picture.
bool lens_matters(const Catalog& catalog, const Pane& pane);

}  // namespace doflab::editor
