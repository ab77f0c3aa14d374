#include "output/marks/grade_sheet.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "course/answer_names.hpp"

namespace doflab {
namespace {

using Person = SheetLayout::Person;
using People = std::vector<const Person*>;

constexpr std::string_view feedback_mark = "doflab: ";

/// The same for "Ada Example" and "Example, Ada".
std::vector<std::string> name_words(const std::string& name) {
    std::vector<std::string> words = words_of_name(name);
    std::ranges::sort(words);
    return words;
}

/// Whether they plainly are two people's. A site may run words together, hide a name, or respell one that is not ASCII.
bool are_strangers(const std::string& label, const std::string& name) {
    const std::string folded = fold_case(label);
    const auto is_plain = [](const std::string& text) {
        return !text.empty() && std::ranges::all_of(text, [](char letter) { return (letter & 0x80) == 0; });
    };
    const auto is_shared = [&](const std::string& word) { return folded.find(word) != std::string::npos; };
    return is_plain(label) && is_plain(name) && folded != "anon" && !folded.starts_with("participant") &&
           std::ranges::none_of(words_of_name(name), is_shared);
}

class Matcher {
public:
    Matcher(const SheetLayout& layout, const Submissions& submissions) : layout_(layout), site_(submissions.site) {
        // Brightspace's download has numbers of its own. They may be the sheet's too, but one alone may be by chance.
        // Of another site's numbers, only Blackboard's are user names.
        trusts_numbers_ = (site_ == layout.site || site_ == Site::blackboard) &&
                          std::ranges::all_of(submissions.students, [&](const Student& student) {
                              return student.number.empty() || !with_id(student.number).empty();
                          });
    }

    People group_of(const Student& student) const {
        return those([&](const Person& person) {
            return !person.group.empty() && words_of_name(person.group) == words_of_name(student.label);
        });
    }

    People candidates_for(const Student& student) const {
        if (site_ == layout_.site && site_ != Site::brightspace && !student.number.empty()) {
            People found =
                those([&](const Person& person) { return fold_case(person.number) == fold_case(student.number); });
            if (found.empty() && site_ == Site::blackboard)
                found = those([&](const Person& person) { return student.label.ends_with("_" + person.number); });
            if (site_ != Site::blackboard && found.size() == 1 && are_strangers(student.label, found[0]->name))
                fail(
                    "its row {} is that of {}, but the class's files give that number to {}. Download both from the "
                    "same assignment",
                    found[0]->row + 1, found[0]->name, student.label);
            // A Moodle quiz's download has user names in place of numbers.
            return found.empty() && site_ == Site::moodle && trusts_numbers_ ? with_id(student.number) : found;
        }
        const std::vector<std::string> words = name_words(student.label);
        People named = those([&](const Person& person) { return !words.empty() && name_words(person.name) == words; });
        if (named.size() == 1) return named;
        if (People numbered = with_id(student.number); trusts_numbers_ && !numbered.empty()) return numbered;
        if (!named.empty()) return named;
        People whole = with_id(student.label);
        // Brightspace may put a user name or a student's number before the name.
        if (!whole.empty() || site_ != Site::brightspace) return whole;
        return with_id(split(student.label, ' ')[0]);
    }

private:
    template <typename Test>
    People those(const Test& test) const {
        People found;
        for (const Person& person : layout_.people) {
            if (test(person)) found.push_back(&person);
        }
        return found;
    }
    People with_id(const std::string& id) const {
        const std::string folded = fold_case(id);
        return those([&](const Person& person) { return std::ranges::count(person.ids, folded) > 0; });
    }

    const SheetLayout& layout_;
    std::optional<Site> site_;
    bool trusts_numbers_ = false;
};

}  // namespace

GradeSheet::GradeSheet(const Path& file, const std::string& column, const Submissions& submissions)
    : name_("upload" + (file.has_extension() ? extension_of(file) : ".csv")), sheet_(file) {
    try {
        layout_ = read_sheet_layout(sheet_, column);
        find_rows(submissions);
    } catch (const Error& error) {
        fail("{}: {}", to_text(file), error.what());
    }
}

void GradeSheet::find_rows(const Submissions& submissions) {
    const Matcher matcher(layout_, submissions);
    std::map<std::size_t, const Student*> owners;
    for (const Student& student : submissions.students) {
        // A group's number in Moodle is not a participant's, though it may equal one.
        People people = matcher.group_of(student);
        if (people.empty() && (people = matcher.candidates_for(student)).size() > 1)
            fail("{} could be its row {} or its row {}. Give that student's folder their user name", student.name,
                 people[0]->row + 1, people[1]->row + 1);
        if (people.empty()) missing_.push_back(student.name);
        std::vector<std::size_t>& rows = rows_.emplace_back();
        for (const Person* person : people) {
            if (const auto [owner, is_new] = owners.try_emplace(person->row, &student); !is_new)
                fail("its row {} could be {} or {}. Take one out of the class, or name each folder by its user name",
                     person->row + 1, owner->second->name, student.name);
            rows.push_back(person->row);
        }
    }
    if (owners.empty())
        fail(
            "it has a row for none of the class's students, such as {}. Download both from the same assignment, with "
            "names shown",
            missing_.at(0));
}

void GradeSheet::fill_in(std::size_t student, double share, const std::string& feedback_html) {
    for (const std::size_t row : rows_.at(student)) {
        if (sheet_.text(row, layout_.grade_column) == "EX") continue;  // excused, in Canvas
        const double points = std::min(std::round(100 * share * layout_.most_points) / 100, layout_.most_points);
        sheet_.set(row, layout_.grade_column, fmt::format("{}", points));
        if (!layout_.feedback_column) continue;
        const std::string earlier = sheet_.text(row, *layout_.feedback_column);
        // Moodle may have put a <p> before it.
        if (!earlier.empty() && earlier.find(feedback_mark) > 3) continue;
        sheet_.set(row, *layout_.feedback_column, std::string(feedback_mark) + feedback_html);
        if (layout_.feedback_format_column) sheet_.set(row, *layout_.feedback_format_column, "HTML");
    }
}

}  // namespace doflab
