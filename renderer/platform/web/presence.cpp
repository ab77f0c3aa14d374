#include "platform/presence.hpp"

#include <emscripten/em_js.h>

#include <array>

// app/web/site/tabs.js keeps these.
// clang-format off
EM_JS(void, doflab_own_tab, (char* name, int size), { stringToUTF8(Module.tabs.name, name, size); })
EM_JS(bool, doflab_has_tab, (const char* name), { return Module.tabs.others.has(UTF8ToString(name)); })
// clang-format on

namespace doflab::platform {

struct Presence::Lock {};

Presence::Presence(const Path& /*folder*/) {
    std::array<char, 64> name{};
    doflab_own_tab(name.data(), name.size());
    name_ = name.data();
}

Presence::~Presence() = default;

bool Presence::is_present(const std::string& other) const {
    return other == name_ || doflab_has_tab(other.c_str());
}

}  // namespace doflab::platform
