#include <map>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/names.hpp"
#include "cli/call.hpp"
#include "cli/export_technique.hpp"

namespace doflab::cli {

void export_to(const Call& call) {
    // What --to may name, and what writes it into the folder of -o.
    const std::map<std::string, void (*)(const Call&)> writers{
        {"frame", export_frame}, {"glsl", export_glsl}, {"three", export_three}};
    const auto writer = writers.find(lower_case(call.to));
    if (writer == writers.end()) {
        std::vector<std::string> names;
        names.reserve(writers.size());
        for (const auto& [name, write] : writers) names.push_back(name);
        fail<UsageError>("--to cannot be {:.80}: it is one of {}", call.to, join(names, ", "));
    }
    writer->second(call);
}

}  // namespace doflab::cli
