#pragma once

#include <functional>
#include <string>

#include "image/image.hpp"
#include "output/json.hpp"
#include "settings/lesson.hpp"

namespace doflab {

/// The step's try_on_page. Without one, its invitation up to the first sentence that needs the editor.
std::string invitation_on_page(const LessonStep& step);

/// The step's title, text, invitation and code, as a handout's page shows them. `keep` gives a picture its number.
Json words_json(const Lesson& lesson, const LessonStep& step, const std::function<std::size_t(Image8)>& keep);

}  // namespace doflab
