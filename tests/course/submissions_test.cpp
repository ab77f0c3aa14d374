#include "course/submissions.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>

#include "base/error.hpp"
#include "base/zip.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

using Files = std::vector<ZippedFile>;

const ClassRequest gather{.exercises = {"gather"}, .other_exercises = {"box_blur"}, .starters = {"starter"}};

/// "name=text " for each student's answers, or the refusal.
std::string listed(const Path& source, const ClassRequest& request) {
    std::string text;
    const std::string error = error_of([&] {
        for (const Student& student : find_submissions(source, request).students) {
            text += student.name + "=";
            for (const std::string& id : request.exercises)
                text += student.answers.contains(id) ? student.answers.at(id).read() : "-";
            text += " ";
        }
    });
    return error.empty() ? text : error.substr(to_text(source).size());
}

/// A folder and a zip of the same files must agree.
std::string found_in(const Files& files, const ClassRequest& request = gather) {
    const Scratch scratch;
    for (const ZippedFile& file : files) scratch.write("class/" + file.name, file.bytes);
    CHECK(listed(scratch.write("class.zip", encode_zip(files)), request) == listed(scratch / "class", request));
    return listed(scratch / "class", request);
}

Submissions in_zip(const Scratch& scratch, const Files& files) {
    return find_submissions(scratch.write("class.zip", encode_zip(files)), gather);
}

}  // namespace

TEST_CASE("students and their latest answers are found as each course site names them, in any folder") {
    const std::vector<std::pair<Files, std::string>> classes{
        {{{"A B_11_assignsubmission_file_/Gather.FRAG", "1"},
          {"A B_12_assignsubmission_file/hw/gather (1).frag", "2"},
          {"A B_12_assignsubmission_onlinetext/onlinetext.html", ""},
          {"李娜_13_assignsubmission_file_gather.frag", "3"},
          {"zoe/gather.frag", "4"}},
         "A B (11)=1 A B (12)=2 zoe=4 李娜=3 "},
        {{{"Q1 - Blur/ab - A B - Attempt2 - 2026-10-09 9_05 am/Attempt2_filesubmission_gather.frag", "early"},
          {"Q1 - Blur/ab - A B - Attempt10 - 2026-10-10 9_05 am/Attempt10_filesubmission_x.frag", "late"}},
         "A B=late "},
        {{{"ab_LATE_101_9001_gather.frag-1.txt", "late"},
          {"ab_101_9000_gather.frag", "early"},
          {"cd_102_9002_work.zip", encode_zip({{"work/gather.frag.txt", "zipped"}})},
          {"ef_103_text.html", ""},
          {"gh_104_9003_x_7_assignsubmission_file_gather.frag", "odd"}},
         "ab=late cd=zipped ef=- gh=odd "},
        {{{"anon_Qx7_9001_gather.frag", "1"}, {"LATE_anon_W4m_9002_box_blur.frag", "other"}},
         "anon (Qx7)=1 anon (W4m)=- "},
        {{{"Lab_1_gather_li_n_attempt_2026-10-09-09-05-00_gather.frag", "early"},
          {"Lab_1_gather_li_n_attempt_2026-10-10-08-00-00_mine.frag", "late"},
          {"Lab_1_gather_li_n_attempt_2026-10-11-08-00-00.txt", "Name: Li Na (li_n)\n"},
          {"Lab_1_gather_wu_n_attempt_2026-10-09-09-05-00_box_blur.frag", "other"},
          {"Lab_1_gather_2024001_attempt_2026-10-09-09-05-00.txt", ""}},
         "2024001=- Li Na=late wu_n=- "},
        {{{"index.html", ""},
          {"1-5 - A B - Oct 9, 2026 1205 AM/gather.frag", "midnight"},
          {"1-5 - A B - Oct 9, 2026 905 AM/gather.frag", "morning"},
          {"1-5 - A B - Sep 30, 2026 1130 PM/gather.frag", "earlier"},
          {"2-5 - C-D E - 09 October 2026 1205 PM - gather.frag", "noon"},
          {"2-5 - C-D E - 09 October 2026 1105 AM - gather.frag", "before"}},
         "A B=morning C-D E=noon "}};
    for (auto [files, wanted] : classes) {
        CHECK(found_in(files) == wanted);
        for (ZippedFile& file : files) file.name.insert(0, "cs_101_2026_autumn/download/");
        files.push_back({"roster.csv", ""});
        CHECK(found_in(files) == wanted);
    }
}

TEST_CASE("plain folders and loose files are students too, and litter is not") {
    CHECK(found_in({{"week 3/x/gather.frag", "1"},
                    {"week 3/y/a/b/gather.frag", "2"},
                    {"week 3/z/notes.txt", ""},
                    {"gather.frag", "the starter"},
                    {"__MACOSX/x/._gather.frag", "litter"}}) == "x=1 y=2 z=- ");
    CHECK(found_in({{"x/hw/gather.frag", "1"}}) == "x=1 ");
    CHECK(found_in({{"week1/x/gather.frag", "1"}}) == "x=1 ");
    CHECK(found_in({{"./autumn/x_gather.frag", "1"}, {"./autumn/gather-y.frag", "2"}}) == "x=1 y=2 ");
    CHECK(found_in({{"x_gather.frag", "1"}, {"Gatherer.frag", "2"}, {"readme.txt", ""}}) == "Gatherer=2 x=1 ");
    CHECK(found_in({{"x_2026_1_gather.frag", "1"}, {"y_2026_1_gather.frag", "2"}}) == "x_2026_1=1 y_2026_1=2 ");
    CHECK(found_in({{"x_gather.zip", encode_zip({{"x/gather.frag", "1"}})}, {"y/gather.frag", "2"}}) == "x=1 y=2 ");
    CHECK(found_in({{"gather/x.frag", "1"}, {"gather/y.frag", "2"}, {"box_blur/x.frag", "3"}},
                   {{"gather", "box_blur"}}) == "x=13 y=2- ");
    CHECK(found_in({{"gather.frag", "\xFF\xFE" + std::string("a\0\r\0\n\0", 6)}, {"old/gather.frag", ""}}) ==
          "class=a\n ");
    CHECK(found_in({{"solution/gather.frag", "1"}, {"starter/gather.frag", "2"}}) == "solution=1 starter=2 ");
    CHECK(found_in({{"gather_pupil-1.frag", "1"}, {"pupil-2.frag", "2"}}) == "pupil-1=1 pupil-2=2 ");
    CHECK(found_in({{"x-gather-v2.frag", "1"},
                    {"x-gather-v10.frag", "2"},
                    {"y_gather.frag", "3"},
                    {"y_gather-1.frag", "4"}}) == "x=2 y=4 ");
    CHECK(found_in({{"x/blur.frag", ""}, {"x/coc.frag", ""}, {"y/blur.frag", ""}, {"y/coc.frag", ""}}) == "x=- y=- ");
}

TEST_CASE("of a student's several shaders, the latest attempt counts, and then the nearest name") {
    const auto chosen = [](Files files, const ClassRequest& request = gather) {
        for (ZippedFile& file : files) file.name.insert(0, "x/");
        files.push_back({"y/" + request.exercises[0] + ".frag", ""});
        return found_in(files, request).substr(2, request.exercises.size());
    };
    CHECK(chosen({{"Attempt 2/gather.frag", "n"}, {"Attempt 10/mine.frag", "y"}}) == "y");
    CHECK(chosen({{"old_gather.frag", "n"}, {"final/gather.frag", "y"}}) == "y");
    CHECK(chosen({{"old/gather.frag", "n"}, {"final/gather.frag", "y"}, {"gather_try.frag", "n"}}) == "y");
    CHECK(chosen({{"v9/gather.frag", "n"}, {"v10/gather.frag", "y"}}) == "y");
    CHECK(chosen({{"gather/starter.frag", "n"}, {"gather/answer.frag", "y"}}) == "y");
    CHECK(chosen({{"gather.frag", "starter"}, {"mine.frag", "y"}}) == "y");
    CHECK(chosen({{"a.frag", "n"}, {"b.frag", "n"}}) == "-");
    CHECK(chosen({{"Attempt 1/gather.frag", "n"}, {"Attempt 2/gather.rar", ""}}) == "-");
    CHECK(chosen({{"blur2.frag", "2"}, {"myBoxBlur.frag", "b"}}, {{"blur", "blur2", "box_blur"}}) == "-2b");
}

TEST_CASE("a class that can be read in two ways is refused, with both and their options") {
    struct Case {
        Files files;
        std::map<std::string, std::string> readings;
    };
    for (const Case& doubt : std::vector<Case>{
             {{{"am/x/gather.frag", "1"},
               {"am/y/gather.frag", "2"},
               {"pm/u/gather.frag", "3"},
               {"pm/w/gather.frag", "4"}},
              {{"1", "am=2 pm=4 "}, {"2", "u=3 w=4 x=1 y=2 "}}},
             {{{"am/x/gather.frag", "1"}, {"am/y/gather.frag", "2"}, {"pm/u/gather.frag", "3"}},
              {{"1", "am=2 pm=3 "}, {"2", "u=3 x=1 y=2 "}}},
             {{{"am/x.frag", "1"}, {"am/y.frag", "2"}, {"pm/u.frag", "3"}},
              {{"1", "am=- pm=3 "}, {"2", "u=3 x=1 y=2 "}}},
             {{{"autumn/x/gather.frag", "1"}, {"autumn/y/gather.frag", "2"}, {"gather/solution.frag", "0"}},
              {{"1", "autumn=2 gather=0 "}, {"2", "solution=0 x=1 y=2 "}}},
             {{{"autumn/x/gather.frag", "1"}}, {{"1", "autumn=1 "}, {"2", "x=1 "}}},
             {{{"autumn/gather.frag", "0"}, {"autumn/x/gather.frag", "1"}, {"autumn/y/gather.frag", "2"}},
              {{"1", "autumn=0 "}, {"2", "x=1 y=2 "}}},
             {{{"cs_101_1_x.frag", "1"}, {"cs_101_2_y.frag", "2"}},
              {{"canvas", "cs=- "}, {"1", "cs_101_1_x=1 cs_101_2_y=2 "}}}}) {
        const std::string refusal = found_in(doubt.files);
        INFO(refusal);
        CHECK(contains(refusal, "two ways"));
        for (const auto& [option, wanted] : doubt.readings) {
            CHECK(contains(refusal, "--students " + option));
            CHECK(contains(refusal, ": " + wanted.substr(0, wanted.find('='))));
            CHECK(found_in(doubt.files, {.exercises = {"gather"}, .layout = option}) == wanted);
        }
    }
    CHECK(contains(error_of([] {
                       in_zip(Scratch(), {{"1-5 - A - 9 Okt 2026 905/gather.frag", ""},
                                          {"1-5 - A - 1 Dez 2026 905/gather.frag", ""}});
                   }),
                   "which is later"));
}

TEST_CASE("whatever one student's folder holds, all are found, and each shader is marked or listed") {
    const std::vector<std::string> folders{
        "", "src/", "old/", "amy/", "ben/", "week1/", "Attempt 2/", "A_1_assignsubmission_file/", "gather/"};
    const std::vector<std::string> names{"gather.frag",   "x_gather.frag", "a.glsl", "b_1_2_gather.frag",
                                         "box_blur.frag", "a.vert",        "c.rar"};
    std::mt19937 random(1);
    const Scratch scratch;
    for (int trial = 0; trial < 200; ++trial) {
        std::map<std::string, ZippedFile> unique{{"x", {"x/gather.frag", ""}}, {"z", {"z/gather.frag", ""}}};
        for (std::size_t count = 1 + random() % 6; count > 0; --count) {
            std::string name = "y/" + folders[random() % folders.size()];
            name += folders[random() % folders.size()];
            name += names[random() % names.size()];
            unique[name] = {name, ""};
        }
        Files files;
        for (const auto& [key, file] : unique) files.push_back({(trial % 2 == 0 ? "" : "autumn/") + file.name, ""});
        const Submissions found = in_zip(scratch, files);
        REQUIRE(found.students.size() == 3);
        CHECK(found.students[1].answers.size() + found.students[1].unmarked.size() == files.size() - 2);
    }
}

TEST_CASE("what cannot be opened is listed with its reason, and stops nobody else") {
    const Scratch scratch;
    const std::string whole = encode_zip({{"gather.frag", "right"}});
    Files many;
    for (int i = 0; i < 1100; ++i) many.push_back({fmt::format("{}.frag", i), ""});
    const Submissions found = in_zip(scratch, {{"a/work.zip", whole.substr(0, whole.size() - 9)},
                                               {"b/work.zip", fmt::format("{:21000000}", "")},
                                               {"c/1.zip", encode_zip({{"2.zip", encode_zip({{"3.zip", whole}})}})},
                                               {"d/work.7z", ""},
                                               {"e/work.zip", encode_zip(many)},
                                               {"f/1.zip", encode_zip({{"2.zip", whole}})},
                                               {"g/gather.frag", std::string(5'000'000, ' ')},
                                               {"h/../f/gather.frag", "out"}});
    REQUIRE(found.students.size() == 7);
    const std::vector<const char*> reasons{"cut-off", "over the limit", "too many other zips", "only a zip",
                                           "over 1000 shaders"};
    for (std::size_t i = 0; i < reasons.size(); ++i)
        CHECK_MESSAGE(contains(found.students[i].unmarked.at(0).why, reasons[i]), i);
    CHECK(found.students[4].unmarked.size() == 51);
    CHECK(found.students[5].answers.at("gather").read() == "right");
    CHECK(contains(error_of([&] { found.students[6].answers.at("gather").read(); }), "limit"));
    CHECK(found.nobodys.at(0).file == "h/../f/gather.frag");
}

TEST_CASE("a shader with another ending is listed") {
    const Scratch scratch;
    const Submissions found = in_zip(
        scratch, {{"x/gather.shader", "void main() {}"}, {"x/gather.png", ""}, {"y_gather.txt", "void main() {}"}});
    REQUIRE(found.students.size() == 2);
    for (const Student& student : found.students) {
        REQUIRE(student.unmarked.size() == 1);
        CHECK(contains(student.unmarked[0].why, "does not end with .frag"));
    }
}

TEST_CASE("earlier marks among the class's folders are no students") {
    const Scratch scratch;
    for (const char* name : {"x/gather.frag", "y/gather.frag", "marks.csv", "index.html", "pictures/1.png",
                             "first/marks.csv", "first/index.html", "first/pictures/1.png"})
        scratch.write(std::string("class/") + name, "1");
    CHECK(listed(scratch / "class", gather) == "x=1 y=1 ");
}

#ifndef _WIN32
TEST_CASE("links are not followed") {
    const Scratch scratch;
    const Path right = scratch.write("class/x/gather.frag", "right");
    make_folder(scratch / "class/y");
    std::filesystem::create_symlink(right, scratch / "class/y/gather.frag");
    std::filesystem::create_directory_symlink(right.parent_path(), scratch / "class/y/more");
    const Student student = find_submissions(scratch / "class", gather).students.at(1);
    CHECK(student.answers.empty());
    CHECK(student.unmarked.size() == 2);
}
#endif

}  // namespace doflab::test
