#pragma once

#include <cstdint>
#include <string_view>
#include <type_traits>

namespace doflab {

/// A running FNV-1a hash, for telling whether anything that a result was made from has changed.
class Hash {
public:
    Hash& add_text(std::string_view bytes) {
        for (const char byte : bytes) value_ = (value_ ^ static_cast<unsigned char>(byte)) * 0x100000001b3ULL;
        value_ = (value_ ^ bytes.size()) * 0x100000001b3ULL;
        return *this;
    }
    /// For numbers, vectors and matrices: types with no padding.
    template <typename... Plain>
    Hash& add(const Plain&... values) {
        static_assert((std::is_trivially_copyable_v<Plain> && ...));
        (add_text({reinterpret_cast<const char*>(&values), sizeof values}), ...);
        return *this;
    }
    std::uint64_t value() const { return value_; }

private:
    std::uint64_t value_ = 0xcbf29ce484222325ULL;
};

}  // namespace doflab
