#pragma once

#include "output/export/portable.hpp"
#include "output/json.hpp"

// A stack as one literal of dictionaries and lists, which JavaScript and GDScript read alike.
// assets/export/technique.d.ts says what each field is.
namespace doflab {

/// How an engine's language spells the parts that are not data. Each function gives a piece of that literal.
class Language {
public:
    Language() = default;
    Language(const Language&) = delete;
    Language& operator=(const Language&) = delete;
    virtual ~Language() = default;

    virtual std::string comment(const std::string& line) = 0;
    virtual std::string formula(const Expression& expression, bool has_level) = 0;
    /// The fields that hold a pass's shaders.
    virtual std::vector<std::string> shaders(const Portable& portable, const Pass& pass) = 0;
    /// One of doflab's own, as GLSL 4.50.
    virtual std::string shader(const std::string& text, glsl::Stage stage) = 0;
};

struct Description {
    /// A parameter that has an effect there.
    struct Control {
        std::string key;  // in a stack, "technique.name"
        const Technique* technique;
        const Parameter* parameter;
        Json value;  // null if it follows its formula
    };

    std::vector<std::string> fields;
    std::vector<Control> controls;

    std::string literal() const;
};

Description described(const PortableStack& stack, Language& language);

std::string literal_of(const Json& json);
std::string literal_field(std::string_view name, std::string_view value);
std::string literal_list(const std::vector<std::string>& items, std::string_view separator = ", ");

}  // namespace doflab
