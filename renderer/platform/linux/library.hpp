#pragma once

#include <dlfcn.h>

/// Declares a member that points to the function of that name in `library`, or is null. Libraries that are loaded this
/// way need not be installed.
// NOLINTNEXTLINE(bugprone-macro-parentheses): it is a name, not a value
#define DOFLAB_IMPORT(function) decltype(&::function) function = library.find<decltype(&::function)>(#function)

namespace doflab::platform {

/// It stays loaded.
struct Library {
    void* handle;

    explicit Library(const char* name) : handle(dlopen(name, RTLD_LAZY)) {}
    template <typename Function>
    Function find(const char* name) const {
        return handle != nullptr ? reinterpret_cast<Function>(dlsym(handle, name)) : nullptr;
    }
};

}  // namespace doflab::platform
