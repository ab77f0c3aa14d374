#include "base/task.hpp"

#include <doctest/doctest.h>

#include "base/error.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

Task failing() {
    co_yield 0.5F;
    fail("the child failed");
}

Task parent_of_failing(bool& resumed) {
    co_yield failing();
    resumed = true;
}

Task catching(std::string& caught) {
    try {
        co_yield failing();
    } catch (const Error& error) {
        caught = error.what();
    }
}

}  // namespace

TEST_CASE("a task whose child fails does not go on, however often it is stepped") {
    bool resumed = false;
    Task task = parent_of_failing(resumed);
    for (int i = 0; i < 3; ++i) CHECK(error_of([&] { task.finish(); }) == "the child failed");
    CHECK(!resumed);
}

TEST_CASE("a task can catch what its child throws") {
    std::string caught;
    catching(caught).finish();
    CHECK(caught == "the child failed");
}

}  // namespace doflab::test
