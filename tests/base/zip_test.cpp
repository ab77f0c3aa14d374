#include "base/zip.hpp"

#include <doctest/doctest.h>

#include "support/scratch.hpp"

namespace doflab::test {
namespace {

/// Where the first file's record starts, in the list at a zip's end.
std::size_t record_at(const std::string& zip) {
    return zip.find("PK\1\2");
}

}  // namespace

TEST_CASE("a zip gives back its files, with their names and modes") {
    const std::string zip = encode_zip({{"Zoë/run", "#!/bin/sh\n", 0755}, {"a\\b.txt", ""}, {"../out", "x"}});
    ZipReader reader(zip, "class.zip");
    const std::vector<ZipEntry>& entries = reader.entries();
    REQUIRE(entries.size() == 3);
    CHECK(entries[0].name == "Zoë/run");
    CHECK(reader.read(entries[0]) == "#!/bin/sh\n");
    CHECK(entries[1].name == "a/b.txt");
    CHECK(reader.read(entries[1]).empty());
    CHECK(entries[0].stays_inside());
    CHECK(!entries[2].stays_inside());
    CHECK(!entries[0].is_link);
    CHECK(zip.substr(record_at(zip) + 40, 2) == "\xED\x81");  // 0100755
    CHECK(ZipReader(encode_zip({}), "empty.zip").entries().empty());

    std::string linked = zip;
    linked[record_at(zip) + 41] = '\xA1';
    CHECK(ZipReader(linked, "class.zip").entries()[0].is_link);
}

TEST_CASE("a zip that is cut off, unpacks to too much or lies about its size is refused") {
    std::string zip = encode_zip({{"zeros", std::string(2 << 20, '\0')}});
    const auto refusal = [](const std::string& bytes) {
        return error_of([&] {
            ZipReader reader(bytes, "a.zip");
            reader.read(reader.entries().at(0), 1 << 20);
        });
    };
    CHECK(refusal(zip) == "a.zip: zeros would unpack to 2 MiB, over the limit of 1 MiB");
    CHECK(contains(refusal(zip.substr(0, zip.size() / 2)), "cut-off"));
    CHECK(contains(refusal(""), "is no zip"));
    zip[record_at(zip) + 26] = 1;  // its stated size becomes 64 KiB
    CHECK(contains(refusal(zip), "damaged"));
}

}  // namespace doflab::test
