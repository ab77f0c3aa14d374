#include "scene/imported/apart.hpp"

#include <thread>

#include "platform/piped_program.hpp"
#include "platform/platform.hpp"

namespace doflab::imported {

std::string ask_parser(const std::string& order, const Budget& budget, SceneBuilder& builder) {
    const TemporaryFolder folder;
    write_file(folder.path() / "order", order);
    const platform::PipedProgram parser(platform::executable_path(), {parser_command}, folder.path());
    // Time is counted in pauses, so that a machine which has slept does not blame the file.
    constexpr std::chrono::duration<double> pause(0.002);
    for (int pauses = 0; !parser.has_ended(); ++pauses) {
        builder.report(0);
        if (parser.resident_bytes() > budget.bytes)
            fail("is damaged or too large: reading it took over {} MB of memory", budget.bytes / 1'000'000);
        if (pauses * pause.count() > budget.seconds)
            fail("is damaged: reading it had not ended after {:.0f} seconds", budget.seconds);
        std::this_thread::sleep_for(pause);
    }
    if (std::filesystem::exists(folder.path() / "failure")) throw Error(read_file(folder.path() / "failure"));
    if (!std::filesystem::exists(folder.path() / "answer")) fail("is damaged: reading it crashed the parser");
    return read_file(folder.path() / "answer");
}

void serve_as_parser(std::string_view /*order*/) {
    platform::end_with_starter();
    try {
        write_file("answer", answer_order(read_file("order")));
    } catch (const Error& error) {
        write_file("failure", fmt::format("could not be read by way of the temporary folder: {}", error.what()));
    }
}

}  // namespace doflab::imported
