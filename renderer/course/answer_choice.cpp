#include "course/answer_choice.hpp"

#include <algorithm>
#include <tuple>

#include "base/error.hpp"
#include "base/names.hpp"
#include "course/answer_names.hpp"

namespace doflab {
namespace {

constexpr std::size_t most_listed = 50;  // for one student

/// How a file comes to be taken for an answer, from the weakest reason on.
enum class Match { only_shader, by_folder, in_name, exact_name };

struct Candidate {
    const OwnFile* own;
    std::string exercise;  // "" if nothing says
    Match match = Match::only_shader;
    std::pair<std::string, int> attempt;
    bool is_superseded = false;
    bool is_own_work = true;  // and not a starter as it was handed out
    int copy = 0;

    /// The greatest is marked.
    auto rank() const {
        return std::tuple(attempt, is_own_work, match, !is_superseded, -std::ssize(own->parts), own->upload.size(),
                          own->upload, copy);
    }
};

/// With its numbers padded, so that v10 comes after v9.
std::string sortable(const std::string& path) {
    std::string made;
    for (const std::string& word : words_of_name(path))
        made += word[0] >= '0' && word[0] <= '9' ? fmt::format("{:0>20} ", word) : word + " ";
    return made;
}

Candidate candidate_of(const OwnFile& own, const ShaderName& name, const std::vector<std::string>& known) {
    const NameReading reading = read_name(name.stem, known);
    Candidate made{.own = &own, .exercise = own.folder_exercise, .attempt = {own.attempt, 0}, .copy = name.copy};
    for (const std::string& part : own.parts) {
        const NameReading of_part = read_name(part, known);
        if (&part != &own.parts.back() && !of_part.exercise.empty()) made.exercise = of_part.exercise;
        made.attempt.second = std::max(made.attempt.second, attempt_in(part));
        made.is_superseded = made.is_superseded || is_superseded(of_part.rest);
    }
    if (!made.exercise.empty()) made.match = Match::by_folder;
    if (reading.exercise.empty()) return made;
    made.exercise = reading.exercise;
    made.match = reading.rest.empty() ? Match::exact_name : Match::in_name;
    return made;
}

std::string why_passed_over(const Candidate& loser, const Candidate& winner) {
    const std::string marked = winner.own->file->path();
    if (loser.attempt != winner.attempt) return "a later attempt replaced it: " + marked;
    if (loser.is_own_work != winner.is_own_work) return "it is the starter, unchanged";
    if (loser.match != winner.match) return marked + " was marked, whose name is nearer to the exercise's";
    if (loser.rank() != winner.rank()) return marked + " was marked, which seems to be the later or the main one";
    return marked + " was marked, whose name comes last. Nothing else tells the two apart";
}

/// With one exercise, a shader needs no name if it is the only one of its attempt.
void adopt_only_shaders(std::vector<Candidate>& candidates, const std::string& exercise) {
    std::map<std::pair<std::string, int>, int> shaders;
    for (const Candidate& candidate : candidates) shaders[candidate.attempt] += candidate.is_own_work ? 1 : 0;
    for (Candidate& candidate : candidates) {
        if (candidate.exercise.empty() && shaders[candidate.attempt] == (candidate.is_own_work ? 1 : 0))
            candidate.exercise = exercise;
    }
}

}  // namespace

void choose_answers(Student& student, const std::vector<OwnFile>& files, const ClassRequest& request,
                    const std::vector<std::string>& known) {
    const std::vector<std::string>& exercises = request.exercises;
    std::vector<Candidate> candidates;
    std::vector<Candidate> unreadable;
    for (const OwnFile& own : files) {
        const std::optional<ShaderName> name = own.file->is_folder ? std::nullopt : shader_name(own.parts.back());
        if (!own.file->problem.empty()) {
            student.unmarked.push_back({own.file->path(), own.file->problem});
            unreadable.push_back(candidate_of(own, {own.parts.back()}, known));
        } else if (name && !name->is_fragment) {
            student.unmarked.push_back({own.file->path(), "it is no fragment shader"});
        } else if (name) {
            candidates.push_back(candidate_of(own, *name, known));
        }
    }
    for (Candidate& candidate : candidates) {
        candidate.is_own_work =
            candidates.size() == 1 || std::ranges::count(request.starters, candidate.own->file->text_or_nothing()) == 0;
    }
    if (exercises.size() == 1) adopt_only_shaders(candidates, exercises[0]);
    std::map<std::string, const Candidate*> best;
    for (const Candidate& candidate : candidates) {
        if (std::ranges::count(exercises, candidate.exercise) == 0) continue;
        const Candidate*& chosen = best.try_emplace(candidate.exercise, &candidate).first->second;
        const std::string& attempt = candidate.attempt.first;
        if (attempt != chosen->attempt.first && (attempt.starts_with('?') || chosen->attempt.first.starts_with('?')))
            fail(
                "the dates of {} and {} cannot be read, so which is later is not known. Download the class in English, "
                "or take the earlier one out",
                candidate.own->file->path(), chosen->own->file->path());
        if (candidate.rank() == chosen->rank()
                ? sortable(candidate.own->file->path()) > sortable(chosen->own->file->path())
                : candidate.rank() > chosen->rank())
            chosen = &candidate;
    }
    for (auto& [exercise, chosen] : best) {
        // The latest attempt counts even if it cannot be read.
        for (const Candidate& later : unreadable) {
            if (later.attempt > chosen->attempt && (later.exercise.empty() || later.exercise == exercise))
                chosen = &later;
        }
        if (chosen->own->file->problem.empty()) student.answers[exercise] = *chosen->own->file;
    }
    for (const Candidate& candidate : candidates) {
        const auto winner = best.find(candidate.exercise);
        if (winner != best.end() && winner->second == &candidate) continue;
        student.unmarked.push_back(
            {candidate.own->file->path(), winner != best.end() ? why_passed_over(candidate, *winner->second)
                                          : candidate.exercise.empty()
                                              ? "its name is that of no exercise"
                                              : "it answers " + candidate.exercise + ", which is not being marked"});
    }
    if (const std::size_t count = student.unmarked.size(); count > most_listed) {
        student.unmarked.resize(most_listed);
        student.unmarked.push_back({fmt::format("{} more files", count - most_listed), "there are too many to list"});
    }
}

}  // namespace doflab
