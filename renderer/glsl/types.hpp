#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace doflab::glsl {

/// Desktop GLSL turns a number into any later kind of number unasked.
enum class Base { other, boolean, signed_integer, unsigned_integer, floating };

struct Type {
    Base base = Base::other;
    int rows = 1;  // a vector's size
    int columns = 1;
    std::string name;                   // only of Base::other: void, a sampler or a struct
    std::optional<std::string> length;  // an array's, as GLSL; "" until it is known

    bool is_number() const { return base >= Base::signed_integer && !length; }
    bool is_scalar() const { return base != Base::other && rows == 1 && !length; }
    /// A number, a bool, or a vector of them.
    bool fits_a_vector() const { return base != Base::other && columns == 1 && !length; }
    Type with_base(Base other) const { return {other, rows, columns}; }
    /// What an index picks: an array's element, a matrix's column or a vector's component.
    Type element() const;
    /// As in a declaration: "vec3" or "float[4]".
    std::string text() const;
    /// How many conversions make it `wanted`: 0, 1, or none if there is no way.
    std::optional<int> steps_to(const Type& wanted) const;
};

/// None unless the word is one of the types of GLSL ES 3.00.
std::optional<Type> built_in_type(std::string_view word);

struct Function {
    std::string name;  // what a call is to say
    Type result;
    std::vector<Type> parameters;
    std::vector<bool> writes;  // for each parameter of a shader's own function, whether it is out or inout
    bool folds = false;        // it is a constant if its arguments are
    std::string definition;    // only for one of desktop GLSL's that ES lacks
    std::string signature;     // only for a shader's own: its name and its parameters' types
};

/// Every overload of one of desktop GLSL's functions that ES has, or that can be written in it.
const std::vector<Function>& built_in_functions(const std::string& name);

/// The type of a variable such as gl_FragCoord, if ES has it.
std::optional<Type> built_in_variable(std::string_view name);

}  // namespace doflab::glsl
