#include "base/outputs.hpp"

#include <doctest/doctest.h>

#include <chrono>

#include "base/process.hpp"
#include "support/scratch.hpp"

using namespace doflab;
using namespace doflab::test;
namespace fs = std::filesystem;

TEST_CASE("a folder's new files come all at once, or not at all") {
    const Scratch home;
    for (const char* name : {"a", "old", "mine"}) home.write(name, "before");
    const auto write_both = [](OutputFolder& folder) {
        folder.write("a", "after");
        folder.write("in/b", "after");
        folder.retire("old");
    };
    const auto is_as_before = [&] {
        return read_file(home / "a") == "before" && fs::exists(home / "old") && !fs::exists(home / "in/b");
    };
    {
        OutputFolder unfinished(home.path());
        write_both(unfinished);
    }
    CHECK(is_as_before());
    CHECK(list_folder(home.path()).size() == 3);

    home.write("in", "a file where a folder must go");
    OutputFolder failing(home.path());
    write_both(failing);
    CHECK(contains(error_of([&] { failing.finish(); }), "in/b: cannot be written"));
    CHECK(is_as_before());

    fs::remove(home / "in");
    OutputFolder folder(home.path());
    write_both(folder);
    folder.finish();
    CHECK(read_file(home / "a") + read_file(home / "in/b") + read_file(home / "mine") == "afterafterbefore");
    CHECK(!fs::exists(home / "old"));
}

TEST_CASE("a folder's inputs, and files outside it, are never replaced or retired") {
    const Scratch home;
    home.write("outside", "mine");
    OutputFolder folder(home / "out", {home.write("out/settings.toml", "mine")});
    folder.write("settings.toml", "new");
    for (const char* name : {"settings.toml", "../outside"}) folder.retire(name);
    folder.finish();
    CHECK(read_file(home / "out/settings.toml") + read_file(home / "outside") == "minemine");
    CHECK(read_file(home / "out/settings.new.toml") == "new");
    CHECK(folder.warnings().size() == 1);
}

TEST_CASE("what cannot be written is known beforehand, and asking leaves nothing") {
    const Scratch home;
    home.write("file", "");
    CHECK(contains(error_of([&] { check_writable(home / "file/a/b.png"); }), "file is not a folder"));
    CHECK(contains(error_of([&] { check_writable(home.path()); }), "not an ordinary file"));
    CHECK(contains(error_of([&] { const OutputFolder folder(home / "file"); }), "file is not a folder"));
    check_writable(home / "new/folders/a.png");
    OutputFolder(home / "new/folders").write("a", "never finished");
    CHECK(list_folder(home.path()).size() == 1);
}

TEST_CASE("the next write removes what a killed run left, but not what a running one is writing") {
    const Scratch home;
    const std::string running = partial_name();
    std::string killed = running;
    killed.replace(killed.find('-', 8) + 1, std::to_string(own_process_id()).size(), "2000000000");
    for (const std::string& name : {running, killed + "/new/0001.png"}) home.write(name, "");
    for (const char* name : {".doflab-elsewhere.part", ".doflab-long-ago.part", "download.part"}) home.write(name, "");
    for (const char* name : {".doflab-long-ago.part", "download.part"})
        fs::last_write_time(home / name, fs::file_time_type::clock::now() - std::chrono::hours(48));
    write_file(home / "a", "");
    CHECK(!fs::exists(home / killed));
    CHECK(!fs::exists(home / ".doflab-long-ago.part"));
    CHECK(list_folder(home.path()).size() == 4);
}
