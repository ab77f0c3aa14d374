#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace doflab {

/// Values as bytes, for a second copy of this program. It writes or reads, so a struct's members are listed once, in a
/// `pack_members(Packing&, Struct&)` beside it. That names them by a structured binding, so a struct that gains a
/// member stops the build there.
class Packing {
public:
    /// It writes.
    Packing() = default;
    explicit Packing(std::string_view bytes) : rest_(bytes) {}

    bool reads() const { return rest_.has_value(); }
    std::string written;

    template <typename... Values>
    void all(Values&... values) {
        (one(values), ...);
    }

private:
    void raw(void* start, std::size_t size) {
        if (!reads()) return void(written.append(static_cast<const char*>(start), size));
        if (size > rest_->size()) fail("a second process gave an answer that is cut off");
        rest_->remove_prefix(rest_->copy(static_cast<char*>(start), size));
    }

    template <typename Value>
    void one(Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>) {
            raw(&value, sizeof value);
        } else if constexpr (requires { value.resize(0); }) {
            std::size_t count = value.size();
            one(count);
            value.resize(count);
            if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
                raw(value.data(), count * sizeof value[0]);
            } else {
                for (auto& item : value) one(item);
            }
        } else {
            pack_members(*this, value);
        }
    }

    std::optional<std::string_view> rest_;
};

template <typename... Values>
std::string packed(const Values&... values) {
    Packing packing;
    packing.all(const_cast<Values&>(values)...);  // writing changes nothing
    return std::move(packing.written);
}

template <typename Value>
Value unpacked(std::string_view bytes) {
    Value value;
    Packing(bytes).all(value);
    return value;
}

}  // namespace doflab
