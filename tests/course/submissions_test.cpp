#include "course/submissions.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "base/zip.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

/// "name=text " for each student's gather. A folder and a zip of the same files must agree.
std::string found_in(const std::vector<ZippedFile>& files) {
    const Scratch scratch;
    for (const ZippedFile& file : files) scratch.write("class/" + file.name, file.bytes);
    const auto listed = [](const Path& source) {
        std::string text;
        for (const Student& student : find_students(source, {"gather"}))
            text += fmt::format("{}={} ", student.name,
                                student.answers.empty() ? "-" : student.answers.at("gather").read());
        return text;
    };
    CHECK(listed(scratch.write("class.zip", encode_zip(files))) == listed(scratch / "class"));
    return listed(scratch / "class");
}

}  // namespace

TEST_CASE("students and their answers are found as Moodle and Canvas name them") {
    CHECK(found_in({{"A B_11_assignsubmission_file_/Gather.FRAG", "1"},
                    {"A B_12_assignsubmission_file/hw/gather (1).frag", "2"},
                    {"李娜_13_assignsubmission_file_gather.frag", "3"}}) == "A B (11)=1 A B (12)=2 李娜=3 ");
    CHECK(found_in({{"submissions/ab_LATE_101_9001_gather-1.frag", "late"},
                    {"submissions/ab_101_9000_gather.frag", "early"},
                    {"submissions/cd_102_9002_work.zip", encode_zip({{"work/gather.frag.txt", "zipped"}})}}) ==
          "ab=late cd=zipped ");
}

TEST_CASE("plain folders and loose files are students too, and litter is not") {
    CHECK(found_in({{"week 3/x/gather.frag", "1"},
                    {"week 3/y/a/b/gather.frag", "2"},
                    {"week 3/z/notes.txt", ""},
                    {"__MACOSX/x/._gather.frag", "litter"}}) == "x=1 y=2 z=- ");
    CHECK(found_in({{"x/hw/gather.frag", "1"}}) == "x=1 ");
    CHECK(found_in({{"x_gather.frag", "1"}, {"y.frag", "2"}, {"readme.txt", ""}}) == "x=1 y=2 ");
    CHECK(found_in({{"x/gather.frag", "1"},
                    {"x/old/gather.frag", "old"},
                    {"x/gather_try.frag", "try"},
                    {"y/a.frag", ""},
                    {"y/b.frag", ""}}) == "x=1 y=- ");
    CHECK(found_in({{"gather.frag", "\xFF\xFE" + std::string("a\0\r\0\n\0", 6)}}) == "class=a\n ");
}

TEST_CASE("links and paths that leave a zip are passed over, and a large file is refused unread") {
    const Scratch scratch;
    const Path right = scratch.write("class/x/gather.frag", "right");
    make_folder(scratch / "class/y");
#ifndef _WIN32
    std::filesystem::create_symlink(right, scratch / "class/y/gather.frag");
    std::filesystem::create_directory_symlink(right.parent_path(), scratch / "class/y/more");
#endif
    CHECK(find_students(scratch / "class", {"gather"}).at(1).answers.empty());

    const Path zip = scratch.write("c.zip", encode_zip({{"y/../x/gather.frag", "out"},
                                                        {"/z/gather.frag", "out"},
                                                        {"x/gather.frag", std::string(5'000'000, ' ')}}));
    const std::vector<Student> students = find_students(zip, {"gather"});
    REQUIRE(students.size() == 1);
    CHECK(contains(error_of([&] { students[0].answers.at("gather").read(); }), "limit"));
}

}  // namespace doflab::test
