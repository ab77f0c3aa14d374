#pragma once

#include <glad/gl.h>

#include <type_traits>
#include <utility>

namespace doflab::test {

/// While it lives, one of OpenGL's functions is another, as on a faulty driver.
template <typename Function>
class Sabotage {
public:
    Sabotage(Function& function, std::type_identity_t<Function> faulty)
        : function_(function), sound_(std::exchange(function, faulty)) {}
    ~Sabotage() { function_ = sound_; }
    Sabotage(const Sabotage&) = delete;
    Sabotage& operator=(const Sabotage&) = delete;

private:
    Function& function_;
    Function sound_;
};

}  // namespace doflab::test
