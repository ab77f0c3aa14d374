#include "glsl/tracing.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "glsl/reading.hpp"

namespace doflab::glsl {
namespace {

using Kind = Site::Kind;
using Statement = Reading::Statement;

constexpr int shown_elements = 4;       // of an array
constexpr std::size_t most_parts = 12;  // of one struct or array

constexpr std::string_view reads_at_uv =
    "texture textureLod textureOffset textureLodOffset textureGrad textureGradOffset textureGather textureGatherOffset";

/// A number or a vector within a larger value.
struct Part {
    std::string code;
    std::string label;
    Type type;
    std::string exists;  // a statement's head, for an element that a short array lacks
};

/// doflab_seen and its kin for one type. Each hands its argument on.
std::string reporters_for(const Type& type) {
    const std::string name = type.text();
    const auto padded = [&](const char* with) {
        std::string parts = "v";
        for (int row = type.rows; row < 4; ++row) parts += with;
        return "vec4(" + parts + ")";
    };
    return fmt::format(
        "{0} doflab_seen(bool on, int site, {0} v) {{ doflab_keep(on, site, {1}); {3}return v; }} "
        "{0} doflab_divisor(int site, {0} v) {{ doflab_check_divisor(site, {2}); return v; }} "
        "{0} doflab_base(int site, {0} v) {{ doflab_check_base(site, {2}); return v; }} ",
        name, padded(", 0.0"), padded(", 1.0"),
        type.base == Base::floating ? fmt::format("doflab_check_nan(site, {}); ", padded(", 0.0")) : "");
}

class Tracing {
public:
    Tracing(const std::string& text, std::size_t own_from, const std::optional<Surroundings>& dialect, int watched)
        : text_(text), shader_(text), written_(shader_.tokens), reading_(reading_of(shader_)), watched_(watched) {
        if (reading_.stop) throw Rejection(reading_.stop->line, reading_.stop->why);
        if (dialect) apply_dialect(shader_, *dialect);
        while (own_ + 1 < written_.size() && written_[own_].begin < own_from) ++own_;
    }

    Traced result() {
        mark_functions_and_loops();
        // From the inside out, since each edit wraps those before it.
        for (const Phrase& variable : reading_.variables) mention(variable);
        for (const Reading::Call& one : reading_.calls) call(one);
        for (const Reading::Operation& operation : reading_.operations) {
            if (is_among(written_[operation.symbol].text, "/ /= % %=")) check(Kind::divisor, operation.right);
        }
        for (const Statement& one : reading_.statements) statement(one);
        for (const Reading::Definition& one : reading_.definitions) function(one);
        std::string globals;
        for (const Phrase& variable : reading_.written) {
            if (variable.first >= own_ && within_[variable.first] == 0 && !variable.constant)
                globals += report(variable, "true");
        }
        std::string head = fmt::format("uniform vec4 doflab_choices[{}]; ", choices_ / 4 + 1);
        for (const auto& [name, type] : types_) head += reporters_for(type);
        token(own_).before.insert(0, head);
        shader_.tokens.back().before += fmt::format("void doflab_trace_globals() {{ {}}}", globals);
        return {shader_.without_macros(), std::move(sites_)};
    }

private:
    Token& token(std::size_t at) { return shader_.tokens[at]; }
    void wrap(std::size_t first, std::size_t last, const std::string& before, const std::string& after) {
        token(first).before.insert(0, before);
        token(last).after += after;
    }

    int add_site(Kind kind, std::size_t first, std::size_t last, std::string label = {}, Type type = {}) {
        const std::size_t begin = written_[first].begin;
        const std::size_t line_start = text_.rfind('\n', begin) + 1;
        sites_.push_back({kind, written_[first].line, written_[last].line, static_cast<int>(begin - line_start),
                          static_cast<int>(written_[last].end - line_start), std::move(label), std::move(type),
                          within_[first]});
        return static_cast<int>(sites_.size()) - 1;
    }
    bool reports(int site) const { return watched_ == 0 ? sites_[site].kind != Kind::mention : site == watched_; }
    /// The bool that says whether the code in that loop or function is on the chosen path.
    static std::string on(int within) { return within == 0 ? "true" : fmt::format("doflab_on{}", within); }
    std::string choice_of(int site) const {
        return fmt::format("doflab_choices[{}][{}]", sites_[site].choice / 4, sites_[site].choice % 4);
    }
    std::string type_name(const Type& type) { return types_.emplace(type.text(), type).first->first; }

    /// Those that doflab calls, such as main, stay as they are declared.
    bool is_entry(const Reading::Definition& function) const {
        const auto is_declared_before = [&](const Reading::Definition& other) {
            return other.signature == function.signature && other.name < own_;
        };
        return is_among(written_[function.name].text, "doflab_replayed choose_case") ||
               std::ranges::any_of(reading_.definitions, is_declared_before);
    }

    void mark_functions_and_loops() {
        within_.resize(written_.size());
        const auto mark = [&](int site, std::size_t first, std::size_t last, bool has_choice) {
            for (std::size_t at = first; at <= last; ++at) within_[at] = site;
            if (has_choice) sites_[site].choice = choices_++;
            site_at_[first] = site;
        };
        for (const Reading::Definition& function : reading_.definitions) {
            if (function.name < own_ || function.last == function.close + 1) continue;
            const int site = add_site(Kind::function, function.name, function.close,
                                      as_written(written_, function.name, function.name));
            mark(site, function.name, function.last, !is_entry(function));
            if (!is_entry(function)) callees_[function.signature] = site;
        }
        std::for_each(reading_.statements.rbegin(), reading_.statements.rend(), [&](const Statement& loop) {
            if (loop.kind == Statement::Kind::loop && loop.first >= own_)
                mark(add_site(Kind::loop, loop.first, loop.body_first - 1), loop.body_first, loop.body_last, true);
        });
    }

    void report_in_place(int site, const Phrase& value) {
        if (reports(site))
            wrap(value.first, value.last,
                 fmt::format("doflab_seen({}, {}, {}((", on(within_[value.first]), site, type_name(value.type)), ")))");
    }

    /// A loop reports its counter at each turn. Its condition would give the value that ended the loop.
    bool is_counter_in_head(const Phrase& variable) const {
        return std::ranges::any_of(reading_.statements, [&](const Statement& loop) {
            const auto is_in_head = [&](const Phrase& one) {
                return one.first >= loop.first && one.last < loop.body_first;
            };
            const auto is_counter = [&](const Phrase& one) {
                return is_in_head(one) && written_[one.first].text == written_[variable.first].text;
            };
            return loop.kind == Statement::Kind::loop && is_in_head(variable) &&
                   std::ranges::any_of(reading_.written, is_counter);
        });
    }

    void mention(const Phrase& variable) {
        // What is written cannot be handed to a function. Its statement reports it.
        if (variable.first < own_ || std::ranges::count(reading_.written, variable.first, &Phrase::first) > 0) return;
        if (is_counter_in_head(variable)) return;
        report_in_place(add_site(Kind::mention, variable.first, variable.last,
                                 as_written(written_, variable.first, variable.last), variable.type),
                        variable);
    }

    void check(Kind kind, const Phrase& value) {
        if (value.first < own_ || value.constant || !value.type.fits_a_vector()) return;
        const int site = add_site(kind, value.first, value.last, as_written(written_, value.first, value.last));
        if (reports(site))
            wrap(value.first, value.last,
                 fmt::format("doflab_{}({}, {}(", kind == Kind::base ? "base" : "divisor", site, type_name(value.type)),
                 "))");
    }

    void add_argument(std::size_t close, const std::string& argument) {
        const bool says_void = written_[close - 1].text == "void";
        if (says_void) token(close - 1).replace("");
        token(close).before += (says_void || written_[close - 1].text == "(" ? "" : ", ") + argument;
    }

    void call(const Reading::Call& made) {
        if (made.name < own_) return;
        const std::string& name = token(made.name).text;
        if (const auto callee = callees_.find(made.signature); callee != callees_.end()) {
            const int site = add_site(Kind::call, made.name, made.name, sites_[callee->second].label);
            sites_[site].callee = callee->second;
            return add_argument(made.close, fmt::format("{0} ? {1} : -{1}", on(within_[made.name]), site));
        }
        if (made.arguments.size() < 2) return;
        const Phrase& second = made.arguments[1];
        if (name == "pow") check(Kind::base, made.arguments[0]);
        if (name == "mod") check(Kind::divisor, second);
        if (!second.type.fits_a_vector() || second.type.rows != 2) return;
        const Phrase& sampler = made.arguments[0];
        if (name == "probe_tap" || is_among(name, reads_at_uv))
            report_in_place(add_site(name == "probe_tap" ? Kind::tap : Kind::read, made.name, made.name),
                            {{Base::floating, 2}, second.first, second.last});
        if (!name.starts_with("texelFetch") || sampler.first != sampler.last) return;
        const Phrase& level = made.arguments[2];
        if (const int site = add_site(Kind::read, made.name, made.name); reports(site))
            wrap(second.first, second.last, fmt::format("doflab_fetched({}, {}, ", on(within_[made.name]), site),
                 fmt::format(", textureSize({}, {}))", token(sampler.first).text,
                             level.first == level.last ? token(level.first).text : "0"));
    }

    void list_parts(const Part& whole, std::vector<Part>& parts) const {
        const Type& type = whole.type;
        if (parts.size() >= most_parts) return;
        if (type.fits_a_vector()) return parts.push_back(whole);
        if (const auto structure = reading_.structures.find(type.name);
            !type.length && structure != reading_.structures.end()) {
            for (const Member& member : structure->second)
                list_parts({whole.code + "." + member.name, whole.label + "." + member.name, member.type, whole.exists},
                           parts);
            return;
        }
        for (int i = 0; i < (type.length ? shown_elements : type.columns > 1 ? type.columns : 0); ++i) {
            // An array's length may be a formula, which only the compiler works out.
            const std::string exists = type.length ? fmt::format("{} < {}.length()", i, whole.code) : "true";
            list_parts({fmt::format("{}[{} ? {} : 0]", whole.code, exists, i), fmt::format("{}[{}]", whole.label, i),
                        type.element(), fmt::format("{}if ({}) ", whole.exists, exists)},
                       parts);
        }
    }

    /// Statements that report each part of a value.
    std::string report(const Part& whole, std::size_t first, std::size_t last, const std::string& is_on) {
        std::vector<Part> parts;
        list_parts(whole, parts);
        std::string statements;
        for (const Part& part : parts) {
            if (const int site = add_site(Kind::value, first, last, part.label, part.type); reports(site))
                statements += fmt::format("{}doflab_seen({}, {}, {}({})); ", part.exists, is_on, site,
                                          type_name(part.type), part.code);
        }
        return statements;
    }

    std::string report(const Phrase& variable, const std::string& is_on) {
        std::string code;
        for (std::size_t at = variable.first; at <= variable.last; ++at) {
            // To work out an index again must change nothing.
            if (is_among(written_[at].text, "++ -- = += -=")) return "";
            code += token(at).text + " ";
        }
        const auto is_in_index = [&](const Reading::Call& one) {
            return one.name > variable.first && one.name < variable.last && callees_.contains(one.signature);
        };
        if (std::ranges::any_of(reading_.calls, is_in_index)) return "";
        return report({code, as_written(written_, variable.first, variable.last), variable.type}, variable.first,
                      variable.last, is_on);
    }

    /// All that those tokens write to, each once.
    std::string report_written(std::size_t first, std::size_t last, const std::string& is_on) {
        std::string statements;
        std::set<std::string> done;
        for (const Phrase& variable : reading_.written) {
            if (variable.first >= first && variable.last <= last &&
                done.insert(as_written(written_, variable.first, variable.last)).second)
                statements += report(variable, is_on);
        }
        return statements;
    }

    std::string report_running(int site) {
        return reports(site) ? fmt::format("doflab_keep({}, {}, vec4(0.0)); ", on(sites_[site].within), site) : "";
    }

    void loop(const Statement& made) {
        const int site = site_at_.at(made.body_first);
        const std::size_t first_counter = sites_.size();
        const std::string counters = report_written(made.first, made.body_first - 1, on(site));
        for (std::size_t i = first_counter; i < sites_.size(); ++i) sites_[i].within = site;
        wrap(made.body_first, made.body_last,
             fmt::format("{{ bool {0} = doflab_next_turn({1}, {2}, {3}, doflab_turn{2}); {4}", on(site),
                         on(sites_[site].within), site, choice_of(site), counters),
             " }");
        wrap(made.first, made.last, fmt::format("{{ int doflab_turn{} = 0; {}", site, report_running(site)), " }");
    }

    void statement(const Statement& made) {
        if (made.first < own_) return;
        const std::string& word = written_[made.first].text;
        const std::string& before = written_[made.first - 1].text;
        if (made.kind == Statement::Kind::loop) return loop(made);
        if (before == "(") return;  // it starts a for, which reports it at each turn
        if (made.kind == Statement::Kind::branch && made.value) {
            const int site = add_site(Kind::value, made.first, made.value->last, "", made.value->type);
            return report_in_place(site, *made.value);
        }
        const std::string is_on = on(within_[made.first]);
        const std::string start = report_running(add_site(Kind::statement, made.first, made.last));
        std::string end = " " + report_written(made.first, made.last, is_on);
        // A replay has to go on to write what it has found.
        if (word == "discard") token(made.first).replace("doflab_discarded = true");
        const auto shown = std::ranges::find(reading_.calls, made.first, &Reading::Call::name);
        const bool shows =
            word == "debug_show" && shown != reading_.calls.end() && !callees_.contains(shown->signature);
        const std::optional<Phrase> kept = shows ? shown->arguments.at(0) : made.value;
        if (kept && kept->type.name != "void") {
            token(made.first).replace(kept->type.text() + " doflab_value = (");
            token(made.last).before += ")";
            end += report({"doflab_value", word, kept->type}, made.first, made.first, is_on);
            if (!shows) end += "return doflab_value;";
        }
        const bool needs_braces = made.kind != Statement::Kind::declaration || is_among(before, ") else do");
        wrap(made.first, made.last, (needs_braces ? "{ " : "") + start, end + (needs_braces ? " } " : " "));
    }

    void function(const Reading::Definition& made) {
        if (made.name < own_) return;
        if (callees_.contains(made.signature)) add_argument(made.close, "int doflab_caller");
        if (made.last == made.close + 1) return;
        const int site = site_at_.at(made.name);
        std::string& start = token(made.close + 1).after;
        start += fmt::format(
            " bool {} = {}; ", on(site),
            is_entry(made) ? "true" : fmt::format("doflab_enter({}, doflab_caller, {})", site, choice_of(site)));
        if (reports(site)) start += fmt::format("doflab_keep({}, {}, vec4(0.0)); ", on(site), site);
        for (const Phrase& parameter : made.given) start += report(parameter, on(site));
    }

    const std::string& text_;
    Preprocessed shader_;
    const std::vector<Token> written_;  // with no edits
    const Reading reading_;
    int watched_;
    std::size_t own_ = 0;  // the first token that is not doflab's
    std::vector<Site> sites_{1};
    std::vector<int> within_;             // for each token
    std::map<std::size_t, int> site_at_;  // of the functions and the loops' bodies, by their first tokens
    std::map<std::string, int> callees_;  // by signature
    std::map<std::string, Type> types_;   // that are reported
    int choices_ = 0;
};

}  // namespace

Traced with_tracing(const std::string& text, std::size_t own_from, const std::optional<Surroundings>& dialect,
                    int watched) {
    return Tracing(text, own_from, dialect, watched).result();
}

}  // namespace doflab::glsl
