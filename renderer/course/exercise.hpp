#pragma once

#include <optional>
#include <string>
#include <vector>

#include "techniques/technique.hpp"

namespace doflab {

struct Fault;

/// One run of an answer: a view, and values of the parameters.
struct Trial {
    std::string view;
    Settings settings;
    double blur_px = 0;      // for a view of cards
    std::uint32_t seed = 0;  // if not 0, it makes a variant of the view that no student has been given
    std::string buffer;      // the one that is judged

    bool operator==(const Trial&) const = default;
};

struct ExerciseCheck {
    /// Each pixel, or the shape of a blurred light, against the solution's; a Fault; the PSNR against the real lens;
    /// or how many reads a pixel takes.
    enum class Kind { pixels, shape, fault, psnr, reads };

    std::string name;
    Kind kind = Kind::pixels;
    const Fault* fault = nullptr;
    std::vector<std::size_t> trials;
    std::optional<double> threshold;
    std::string message;  // added when it fails
    double weight = 1;    // its share of the marks, against the others'

    /// Its name for a student: one that is only that of a measure is put in plain words.
    std::string title() const;
};

/// A known mistake, as a change to the solution.
struct KnownSlip {
    std::string place;                 // "file:line"
    std::vector<std::string> replace;  // pairs of the solution's text and what takes its place
    std::string message;               // for an answer that gives the same pictures
    std::string fails;                 // the check that must catch it, if any is named
};

/// A folder with exercise.toml and starter.frag. The lecturer's own also has solution.frag; docs/classroom.md has the
/// rest.
struct Exercise {
    std::string id;
    Path folder;
    std::string title;
    std::string task;  // Markdown, as the hints are
    std::vector<std::string> hints;
    std::string starter;
    std::string solution;       // "" in what is handed to students
    std::string scene;          // an INPUT, as on the command line; "" for the usual one
    double near_miss = 0.5;     // the most of a check's weight that pixels which are nearly right can earn
    Technique technique;        // one or more of whose passes run the answer
    std::vector<Trial> trials;  // the first is only there to be looked at
    std::vector<ExerciseCheck> checks;
    std::vector<KnownSlip> slips;

    std::string answer_name() const { return id + ".frag"; }
    const BufferDeclaration& checked_buffer(std::size_t trial) const;
    /// The last pass that runs the answer, up to the one that writes that buffer.
    const Pass& answer_pass(std::size_t trial = 0) const;
    /// The solution with that slip in it.
    std::string answer_with(const KnownSlip& slip) const;
};

inline constexpr const char* exercise_name = "exercise.toml";

/// Errors name file and line.
Exercise read_exercise(const Path& folder);

/// The folders directly in `place` that hold an exercise.
std::vector<Path> exercises_in(const Path& place);
/// doflab's own from the easiest on, then the user's. One of the user's takes the place of any that has its name.
std::vector<Path> exercise_folders();
/// Of a bundled or installed exercise's id; or of a folder, or its exercise.toml.
Path exercise_folder(const std::string& name);
/// For one in the form that is handed out: the same exercise with its solution, if that is among doflab's, among the
/// user's or in the current folder.
std::optional<Exercise> find_original(const Exercise& handed_out);
/// The same of several with commas between, of a course, of a folder that holds several, or of "all".
std::vector<Exercise> read_exercises(const std::string& names);

}  // namespace doflab
