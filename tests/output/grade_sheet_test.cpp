#include "output/marks/grade_sheet.hpp"

#include <doctest/doctest.h>

#include "base/text.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

Student student(const std::string& name, const std::string& number = "") {
    return {.name = name, .number = number, .label = name};
}

/// The first student gets 7/8, and any second 0.
std::string filled(const std::string& bytes, const Submissions& submissions, const std::string& column = "") {
    const Scratch scratch;
    std::string made;
    const std::string error = error_of([&] {
        GradeSheet sheet(scratch.write("sheet.csv", bytes), column, submissions);
        for (std::size_t i = 0; i < submissions.students.size(); ++i)
            sheet.fill_in(i, i == 0 ? 0.875 : 0, "Close, \"but\"");
        made = sheet.bytes();
    });
    return made + error;
}

}  // namespace

TEST_CASE("Moodle's worksheet is filled in by participant, or by group, and a teacher's own feedback stays") {
    const std::string head =
        "\xEF\xBB\xBFIdentifier,\"Full name\",Group,Grade,\"Maximum Grade\",\"Feedback comments\"\n";
    const std::string rows =
        "Participant 12,A B,T 1,,\"10,00\",\nParticipant 11,A B,T 1,3,10.00,\"See\nme\"\nParticipant 7,C,T 2,,10.00,\n";
    CHECK(filled(head + rows, {Site::moodle, {student("A B", "12"), student("A B", "11")}}) ==
          head +
              "Participant 12,A B,T 1,8.75,\"10,00\",\"doflab: Close, \"\"but\"\"\"\nParticipant 11,A B,T "
              "1,0,10.00,\"See\nme\"\nParticipant 7,C,T 2,,10.00,\n");
    const std::string by_group = filled(head + rows, {Site::moodle, {student("T 1", "7")}});
    CHECK(contains(by_group, "Participant 11,A B,T 1,8.75,"));
    CHECK(by_group.ends_with("Participant 7,C,T 2,,10.00,\n"));
    CHECK(filled("ID;Bewertung;Bestwertung\r\nTeilnehmer/in12;;100,00\r\n",
                 {Site::moodle, {student("Teilnehmer/in", "12")}}) ==
          "ID;Bewertung;Bestwertung\r\nTeilnehmer/in12;87.5;100,00\r\n");
    CHECK(contains(
        filled("Identifier,Grade,Scale\nParticipant 12,,\"Good\nBad\"\n", {Site::moodle, {student("A", "12")}}),
        "only as points"));
}

TEST_CASE("a number alone does not give one person's mark to another") {
    const std::string moodle = "Identifier,Full name,Maximum Grade,Grade,Status\nParticipant 1,Ada Example,8,,\n";
    CHECK(filled(moodle, {Site::moodle, {student("Ada Other", "1")}}).ends_with("Ada Example,8,7,\n"));
    CHECK(filled(moodle, {Site::moodle, {student("Participant", "1")}}).ends_with("Ada Example,8,7,\n"));
    CHECK(contains(filled(moodle, {Site::moodle, {student("Zed Q", "1")}}), "give that number to Zed Q"));
    CHECK(contains(filled("Lab 1\n" + moodle, {Site::moodle, {student("Ada", "1")}}), "on its first line"));
    CHECK(contains(filled("Student,ID,SIS User ID,Section,Lab (5)\nPoints Possible,,,,8\nCy,3,101,S,\n",
                          {Site::moodle, {student("Zed Q", "101")}}),
                   "a row for none"));
}

TEST_CASE("Canvas's gradebook keeps its rows of points, and one of several assignments must be chosen") {
    const std::string head =
        "Student,ID,SIS Login ID,Section,Lab 1 (55),Lab 2 (56),Final Score (2026)\n,,,,Manual Posting,,\n"
        "    Points Possible,,,,20.00,4.00,(read only)\n";
    const std::string sheet = head + "\"B, A\",101,ab,S,1,,50\n\"D, C\",102,cd,S,,EX,0\n";
    const Submissions two{Site::canvas, {student("ba", "101"), student("dc", "102")}};
    CHECK(filled(sheet, two).ends_with("--column: \"Lab 1 (55)\", \"Lab 2 (56)\""));
    CHECK(filled(sheet, two, "lab 2") == head + "\"B, A\",101,ab,S,1,3.5,50\n\"D, C\",102,cd,S,,EX,0\n");
    CHECK(contains(filled(sheet, {{}, {student("cd"), student("A B")}}, "Lab 1"),
                   "101,ab,S,0,,50\n\"D, C\",102,cd,S,17.5,"));
    CHECK(contains(filled(sheet, {Site::canvas, {student("anon", "Qx7")}}, "Lab 1"), "a row for none"));
}

TEST_CASE("Blackboard's sheet goes back in UTF-16 with tabs, as it came") {
    const std::string head =
        "\"Last Name\"\t\"Username\"\t\"Lab [Total Pts: 1,000 Score] |77\"\t\"Total [Total Pts: up to 9 Score] "
        "|1\"\r\n";
    const std::u16string wide =
        to_path("\xEF\xBB\xBF" + head + "\"李\"\t\"s_001\"\t\"Needs Grading\"\t\"\"\r\n").u16string();
    const std::string made = filled({reinterpret_cast<const char*>(wide.data()), 2 * wide.size()},
                                    {Site::blackboard, {{.name = "001", .number = "001", .label = "Lab_s_001"}}});
    CHECK(made.starts_with("\xFF\xFE"));
    CHECK(decode_text(made).ends_with("\n\"李\"\t\"s_001\"\t\"875\"\t\"\"\n"));
}

TEST_CASE("a sheet in a legacy code page is refused, since its names could not be written back") {
    CHECK(contains(filled("Student,ID,Lab (1)\nJos\xE9,1,\n", {Site::canvas, {student("jose", "1")}}), "CSV UTF-8"));
}

TEST_CASE("Brightspace's sheet is matched by name or user name, and namesakes are not guessed at") {
    const std::string head =
        "OrgDefinedId,Username,Last Name,First Name,Lab Points Grade <Numeric MaxPoints:8 Weight:10>,End-of-Line "
        "Indicator\n";
    const std::string sheet = head + "#2,#ae,Example,Ada,,#\n#70,#li1,Li,Na,,#\n#71,#li2,Li,Na,,#\n";
    CHECK(filled(sheet, {Site::brightspace, {student("li2 Na Li", "2"), student("Ada Example", "3")}}) ==
          head + "#2,#ae,Example,Ada,0,#\n#70,#li1,Li,Na,,#\n#71,#li2,Li,Na,7,#\n");
    CHECK(contains(filled(sheet, {Site::brightspace, {student("Na Li", "5")}}), "could be its row 3 or its row 4"));
    CHECK(contains(filled(sheet, {Site::brightspace, {student("Ada Example", "5"), student("Ada Example", "6")}}),
                   "its row 2 could be"));
    const Scratch scratch;
    CHECK(GradeSheet(scratch.write("s.csv", sheet), "", {{}, {student("ae"), student("zoe")}}).missing() ==
          std::vector<std::string>{"zoe"});
}

}  // namespace doflab::test
