#pragma once

#include <string>

#include "output/json.hpp"
#include "settings/lesson.hpp"

namespace doflab {

/// The step's try_on_page. Without one, its invitation up to the first sentence that needs the editor.
std::string invitation_on_page(const LessonStep& step);

/// The step's title, text, invitation and code, as a handout's page shows them.
Json words_json(const LessonStep& step);

}  // namespace doflab
