#include "base/outputs.hpp"

#include <doctest/doctest.h>

#include <chrono>

#include "base/process.hpp"
#include "support/scratch.hpp"

using namespace doflab;
using namespace doflab::test;
namespace fs = std::filesystem;

namespace {

void write_set(const Path& place, const std::vector<std::string>& names, const std::string& text,
               const std::string& set = "set", bool overwrite = false) {
    OutputFolder folder(place, {}, overwrite);
    folder.claim(names);
    for (const std::string& name : names) folder.write(name, text);
    folder.finish(set);
}

}  // namespace

TEST_CASE("a folder's new files come all at once, or not at all") {
    const Scratch home;
    home.write("mine", "before");
    write_set(home.path(), {"a", "old"}, "before");
    const auto is_as_before = [&] {
        return read_file(home / "a") == "before" && fs::exists(home / "old") && !fs::exists(home / "in/b");
    };
    OutputFolder(home.path()).write("a", "never finished");
    CHECK(is_as_before());
    CHECK(list_folder(home.path()).size() == 4);

    home.write("in", "a file where a folder must go");
    CHECK(contains(error_of([&] { write_set(home.path(), {"a", "in/b"}, "after"); }), "in/b: cannot be written"));
    CHECK(is_as_before());

    fs::remove(home / "in");
    write_set(home.path(), {"a", "in/b"}, "after");
    CHECK(read_file(home / "a") + read_file(home / "in/b") + read_file(home / "mine") == "afterafterbefore");
    CHECK(!fs::exists(home / "old"));
}

TEST_CASE("only what doflab wrote, and nobody has changed, is replaced or removed") {
    const Scratch home;
    write_set(home.path(), {"a", "edited", "left"}, "first");
    write_set(home.path(), {"of another kind"}, "first", "other");
    for (const char* name : {"edited", "mine"}) home.write(name, "my work");
    CHECK(contains(error_of([&] {
                       OutputFolder(home.path()).claim({"a", "mine"});
                   }),
                   "mine, which doflab has no record"));
    CHECK(contains(error_of([&] { OutputFolder(home.path()).claim({"edited"}); }), "edited, which has been changed"));

    OutputFolder overtaken(home.path());
    overtaken.write("late", "second");
    home.write("late", "saved during the work");
    CHECK_THROWS_AS(overtaken.finish(), NotOursToReplace);
    CHECK(read_file(home / "late") == "saved during the work");

    write_set(home.path(), {"a"}, "second");
    CHECK(!fs::exists(home / "left"));
    CHECK(read_file(home / "edited") + read_file(home / "of another kind") == "my workfirst");
    write_set(home.path(), {"edited", "mine"}, "third", "set", true);
    write_set(home.path(), {"mine"}, "fourth");
    CHECK(read_file(home / "mine") == "fourth");
}

TEST_CASE("a folder's inputs, and files outside it, are never replaced or removed") {
    const Scratch home;
    home.write("outside", "mine");
    write_set(home / "out", {"settings.toml"}, "mine");
    const Path list = home / "out" / WrittenFiles::list_name;
    write_file(list, read_file(list) + WrittenFiles::fingerprint_of("mine") + "\tset\t../outside\n");
    OutputFolder folder(home / "out", {home / "out/settings.toml"}, true);
    folder.write("settings.toml", "new");
    folder.finish("set");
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
