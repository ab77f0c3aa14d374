#include "output/marks/mark_book.hpp"

#include <algorithm>
#include <cmath>

#include "base/names.hpp"
#include "base/text.hpp"
#include "glsl/tokens.hpp"
#include "output/csv.hpp"
#include "platform/data_folder.hpp"
#include "scoring/plain_picture.hpp"

namespace doflab {
namespace {

/// As text in HTML, whatever it holds.
std::string escaped(const std::string& text) {
    std::string safe;
    for (const char letter : text) {
        const bool is_markup = std::string_view("<>&\"'{").find(letter) != std::string_view::npos;
        safe += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
    }
    return safe;
}

/// The first failure's message, and what a challenge is scored by.
std::string feedback(const Exercise& exercise, const Json& verdict) {
    std::string text;
    bool told = false;
    for (const Json& check : verdict["checks"]) {
        if (!check["ok"] && !std::exchange(told, true)) text += check["message"].get<std::string>() + " ";
    }
    for (const auto& [kind, unit] :
         {std::pair(ExerciseCheck::Kind::psnr, "dB"), {ExerciseCheck::Kind::reads, "reads"}}) {
        const auto index = static_cast<std::size_t>(std::ranges::find(exercise.checks, kind, &ExerciseCheck::kind) -
                                                    exercise.checks.begin());
        if (index < exercise.checks.size() && verdict["checks"].size() == exercise.checks.size() &&
            verdict["checks"][index]["figure"].is_number())
            text += fmt::format("{:.2f} {}. ", verdict["checks"][index]["figure"].get<double>(), unit);
    }
    if (!text.empty()) text.pop_back();
    return text;
}

std::string picture_name(std::size_t answer, const char* type) {
    return fmt::format("pictures/answer-{}.{}", answer, type);
}

std::string tokens_of(const std::string& shader) {
    std::string tokens;
    for (const glsl::Token& token : glsl::scan(shader)) tokens += token.text + ' ';
    return tokens;
}

const char* class_of(bool ok) {
    return ok ? "passed" : "failed";
}

}  // namespace

Json json_of(const Finding& finding) {
    return {{"name", finding.name},
            {"ok", finding.ok},
            {"message", finding.message},
            {"figure", finding.figure},
            {"threshold", finding.threshold}};
}

Json json_of(const Verdict& verdict) {
    Json checks = Json::array();
    for (const Finding& check : verdict.checks) checks.push_back(json_of(check));
    return {{"passed", verdict.passed()}, {"score", std::floor(100 * verdict.score) / 100}, {"checks", checks}};
}

Image8 verdict_picture(Examiner& examiner, const Verdict& verdict, std::size_t trial) {
    constexpr int gap = 2;
    const Image& yours = verdict.outputs.at(trial);
    const Image& wanted = examiner.wanted(trial);
    const Show show = examiner.exercise().checked_buffer(trial).show;
    const float range = examiner.range(trial);
    const std::vector<Image8> parts{plain_picture(yours, show, range), plain_picture(wanted, show, range),
                                    plain_difference(yours, wanted, range)};
    Image8 strip(3 * yours.width + 2 * gap, yours.height, 3, 60);
    for (int i = 0; i < 3; ++i) {
        for (int y = 0; y < yours.height; ++y)
            std::copy_n(parts[i].at(0, y), 3 * yours.width, strip.at(i * (yours.width + gap), y));
    }
    return strip;
}

MarkBook::MarkBook(const std::vector<Exercise>& exercises, const Submissions& submissions,
                   std::optional<GradeSheet> sheet, OutputFolder& folder)
    : exercises_(exercises), sheet_(std::move(sheet)), folder_(folder) {
    // The byte-order mark tells spreadsheets that names are UTF-8.
    csv_ = "\xEF\xBB\xBFname,number,total";
    rows_ = "<tr><th>Student</th><th>Total</th>";
    for (const Exercise& exercise : exercises) {
        csv_ += fmt::format(",{0},{0}_feedback", exercise.id);
        rows_ += "<th>" + escaped(exercise.title) + "</th>";
    }
    csv_ += "\r\n";
    rows_ += "</tr>\n";
    std::vector<std::string> names{"marks.csv", "index.html"};
    if (sheet_) names.push_back(sheet_->name());
    std::size_t answers = 0;
    for (const Student& student : submissions.students) answers += student.answers.size();
    for (; answers > 0; --answers)
        names.insert(names.end(), {picture_name(answers, "jpg"), picture_name(answers, "png")});
    folder.claim(names);
    list_unmarked("", submissions.nobodys);
}

void MarkBook::list_unmarked(const std::string& student, const std::vector<Unmarked>& files) {
    for (const Unmarked& file : files) {
        unmarked_.push_back({{"student", student}, {"file", file.file}, {"why", file.why}});
        unmarked_rows_ += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", escaped(student),
                                      escaped(file.file), escaped(file.why));
    }
}

std::string MarkBook::answer_html(const Exercise& exercise, const Answer& answer) {
    std::string html =
        fmt::format("<h3>{} <span class={}>{:g}</span> <small>{}</small></h3>\n<ul>", escaped(exercise.title),
                    class_of(answer.verdict["passed"]), answer.verdict["score"].get<double>(), escaped(answer.file));
    for (const Json& check : answer.verdict["checks"])
        html += fmt::format("<li class={}><b>{}</b> {}</li>\n", class_of(check["ok"]), escaped(check["name"]),
                            escaped(check["message"]));
    html += "</ul>\n";
    pictures_ += answer.file.empty() ? 0 : 1;
    const auto add_picture = [&](const std::string& bytes, const char* type, const char* caption) {
        if (bytes.empty()) return;
        const std::string name = picture_name(pictures_, type);
        folder_.write(name, bytes);
        html += fmt::format(
            "<figure><img class={0} loading=lazy src=\"{1}\" alt=\"{2}\"><figcaption>{2}</figcaption></figure>\n", type,
            name, caption);
    };
    add_picture(answer.scene_jpeg, "jpg", "The answer, what is wanted, and their difference");
    add_picture(answer.failure_png, "png", "The same in the first check that failed");
    if (!answer.text.empty())
        html += "<details><summary>The shader</summary><pre>" + escaped(answer.text) + "</pre></details>\n";
    return html;
}

void MarkBook::add(const Student& student, const std::vector<Answer>& answers) {
    Json marks = Json::array();
    double total = 0;
    std::string csv_cells;
    std::string html_cells;
    std::vector<std::string> remarks;
    sections_ += fmt::format("<section id=s{}><h2>{}</h2>\n", students_.size(), escaped(student.name));
    for (std::size_t i = 0; i < answers.size(); ++i) {
        const Json& verdict = answers[i].verdict;
        const double score = verdict["score"];
        total += score;
        marks.emplace_back(Json{{"id", exercises_[i].id}, {"file", answers[i].file}}).update(verdict);
        csv_cells += fmt::format(",{:g},{}", score, csv_cell(feedback(exercises_[i], verdict)));
        html_cells += fmt::format("<td class={}>{:g}</td>", class_of(verdict["passed"]), score);
        remarks.push_back(
            escaped(fmt::format("{} scores {:g}. {}", exercises_[i].title, score, feedback(exercises_[i], verdict))));
        sections_ += answer_html(exercises_[i], answers[i]);
        if (const std::string tokens = tokens_of(answers[i].text);
            tokens != tokens_of("") && tokens != tokens_of(exercises_[i].starter))
            authors_[{i, tokens}].push_back(students_.size());
    }
    sections_ += "</section>\n";
    if (sheet_) sheet_->fill_in(students_.size(), total / static_cast<double>(answers.size()), join(remarks, "<br>"));
    list_unmarked(student.name, student.unmarked);
    csv_ += fmt::format("{},{},{:g}{}\r\n", csv_cell(student.name), csv_cell(student.number), total, csv_cells);
    rows_ += fmt::format("<tr><td><a href=\"#s{}\">{}</a></td><td>{:g}</td>{}</tr>\n", students_.size(),
                         escaped(student.name), total, html_cells);
    students_.push_back({{"name", student.name}, {"number", student.number}, {"exercises", marks}});
}

Json MarkBook::identical() const {
    Json groups = Json::array();
    for (const auto& [answer, students] : authors_) {
        if (students.size() < 2) continue;
        Json& group = groups.emplace_back(Json{{"exercise", exercises_[answer.first].id}});
        for (const std::size_t student : students) group["students"].push_back(students_[student]["name"]);
    }
    return groups;
}

std::string MarkBook::identical_html() const {
    std::string rows;
    for (const auto& [answer, students] : authors_) {
        if (students.size() < 2) continue;
        std::vector<std::string> links;
        for (const std::size_t student : students)
            links.push_back(fmt::format("<a href=\"#s{}\">{}</a>", student, escaped(students_[student]["name"])));
        const Exercise& exercise = exercises_[answer.first];
        rows += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", escaped(exercise.title), join(links, ", "),
                            answer.second == tokens_of(exercise.solution) ? "the same as the solution" : "");
    }
    if (rows.empty()) return "";
    return "<h2>Identical answers</h2>\n<p>These differ only in comments and spacing. Short answers may be the same by "
           "chance, and no mark is changed.</p>\n<table class=unmarked>\n" +
           rows + "</table>\n";
}

void MarkBook::finish() {
    std::string html = read_text(data_folder() / "assets/pages/marks.html");
    html.replace(html.find("{{ROWS}}"), 8, rows_);
    std::string notes = identical_html();
    if (sheet_ && !sheet_->missing().empty())
        notes += "<h2>Not in the grade sheet</h2>\n<p>" + escaped(join(sheet_->missing(), ", ")) + "</p>\n";
    if (!unmarked_rows_.empty())
        notes += "<h2>Not marked</h2>\n<table class=unmarked><tr><th>Student</th><th>File</th><th>Why</th></tr>\n" +
                 unmarked_rows_ + "</table>\n";
    html.replace(html.find("{{NOTES}}"), 9, notes);
    html.replace(html.find("{{SECTIONS}}"), 12, sections_);
    folder_.write("marks.csv", csv_);
    folder_.write("index.html", html);
    if (sheet_) folder_.write(sheet_->name(), sheet_->bytes());
    folder_.finish("marks");
}

Json MarkBook::gradescope_results() const {
    Json tests = Json::array();
    for (std::size_t i = 0; i < exercises_.size(); ++i) {
        const Json& verdict = students_.at(0)["exercises"][i];
        std::string output;
        for (const Json& check : verdict["checks"])
            output += fmt::format("{} {}: {}\n", check["ok"] ? "ok    " : "FAILED", check["name"].get<std::string>(),
                                  check["message"].get<std::string>());
        tests.push_back({{"name", exercises_[i].title},
                         {"score", verdict["score"]},
                         {"max_score", 1},
                         {"output", output},
                         {"visibility", "visible"}});
    }
    std::string output;
    for (const Json& file : unmarked_)
        output +=
            fmt::format("{} was not marked: {}.\n", file["file"].get<std::string>(), file["why"].get<std::string>());
    // Gradescope would take the output for HTML, unless it is told.
    return {{"tests", tests}, {"output", output}, {"output_format", "text"}, {"test_output_format", "text"}};
}

}  // namespace doflab
