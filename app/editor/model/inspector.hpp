#pragma once

#include <optional>

#include "scoring/value_picture.hpp"
#include "techniques/trace.hpp"

namespace doflab::editor {

/// Keeps the values of one pixel, and the picture of one variable, up to date with the code that is shown.
class Inspector {
public:
    /// Named so that it is found again after the code has been changed.
    struct Variable {
        int line = 0;  // of the file, from 1
        int column = 0;
        std::string name;
        bool is_label = false;  // of a value at a line's end; otherwise it is a word of the code

        bool operator==(const Variable&) const = default;
    };
    struct Watched {
        int site;
        ValuePicture scale;
        gl::SharedTexture picture;
    };
    using Runs = std::vector<std::shared_ptr<const PassRun>>;

    Path file;                            // empty while no code is shown
    std::optional<glm::vec2> chosen_uv;   // from the bottom left
    std::optional<glm::vec2> pointed_uv;  // stands in for that while there is one
    std::optional<Variable> pinned;
    std::optional<Variable> pointed;  // likewise
    Choices choices;
    std::string pass;  // by name, where several use the file

    /// The file whose passes it needs to have run; none while it is off.
    Path wanted_file() const { return chosen_uv || pinned || pointed ? file : Path(); }
    /// `buffer` is the one that is shown, whose pass is the first choice.
    void update(const Runs& runs, const std::string& buffer = {});
    /// Drops all that the driver has made.
    void forget();
    void switch_off();

    const Runs& runs() const { return runs_; }
    /// Null unless a pixel has been chosen.
    const Trace* trace() const { return chosen_uv && trace_ ? &*trace_ : nullptr; }
    /// Null unless a variable is being pointed at, or has been pinned.
    const Watched* watched() const { return watched_ ? &*watched_ : nullptr; }
    const glsl::Site& watched_site() const { return trace_.value().sites().at(watched_.value().site); }
    /// Why there are no values; or "".
    const std::string& why_not() const { return why_not_; }

private:
    int site_of(const Variable& variable) const;
    void follow(const std::shared_ptr<const PassRun>& run);

    Runs runs_;
    std::shared_ptr<const PassRun> failed_;  // it is not tried again
    std::optional<Trace> trace_;
    Choices traced_choices_;
    std::optional<Watched> watched_;
    std::string why_not_;
};

}  // namespace doflab::editor
