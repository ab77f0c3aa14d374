#include "techniques/trace.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/names.hpp"

namespace doflab {
namespace {

using SiteKind = glsl::Site::Kind;

std::string traced_number_text(float value, glsl::Base base) {
    if (base == glsl::Base::boolean) return value != 0 ? "true" : "false";
    if (std::isnan(value)) return "NaN";
    if (std::isinf(value)) return value > 0 ? "inf" : "-inf";
    // A float holds whole numbers up to 2^24 exactly.
    const bool is_whole =
        value == std::round(value) && std::abs(value) <= (base == glsl::Base::floating ? 1e5F : 0x1p24F);
    return is_whole ? std::to_string(std::lround(value)) : fmt::format("{:.4g}", value);
}

}  // namespace

std::string Trace::Trouble::words() const {
    return kind == Kind::nan        ? "first NaN"
           : kind == Kind::division ? "first division by 0"
                                    : "pow of a negative number";
}

Trace::Trace(std::shared_ptr<const PassRun> run, glm::ivec2 pixel, const Choices& wanted)
    : run_(std::move(run)), pixel_(pixel), sites_(&run_->program().sites(*run_->programs(Replay::values)[0])) {
    for (const glsl::Site& site : sites()) {
        if (site.choice >= 0) choices_.push_back(site.kind == SiteKind::loop ? 1 : 0);
    }
    findings_ = replay_sites(*run_, pixel_, choices_);
    find_troubles();
    Choices path = wanted;
    for (const Trouble& trouble : troubles_) path.insert(trouble.path.begin(), trouble.path.end());
    // A choice tells which are open within it, so each round settles one more level of nesting.
    for (std::size_t round = 0; round <= choices_.size() && settle(path); ++round)
        findings_ = replay_sites(*run_, pixel_, choices_);
}

void Trace::find_troubles() {
    // A division or a power comes before the NaN that it causes.
    for (const Trouble::Kind kind : {Trouble::Kind::division, Trouble::Kind::power, Trouble::Kind::nan}) {
        const auto part = static_cast<int>(kind);
        const auto site_of = [&](float number) {
            return whole_number(number, 0, static_cast<int>(sites().size()) - 1);
        };
        Trouble trouble{kind, site_of(findings_[0][0][part])};
        if (trouble.site == 0) continue;
        for (int at = sites()[trouble.site].within; at != 0 && sites()[at].choice >= 0 && !trouble.path.contains(at);) {
            const float choice = findings_[at][1][part];
            trouble.path[at] = static_cast<int>(choice);
            at = sites()[sites()[at].kind == SiteKind::loop ? at : site_of(choice)].within;
        }
        troubles_.push_back(std::move(trouble));
    }
}

/// Returns whether any choice has changed.
bool Trace::settle(const Choices& wanted) {
    const std::vector<int> before = choices_;
    for (int index = 0; index < std::ssize(sites()); ++index) {
        const glsl::Site& site = sites()[index];
        const int wish = wanted.contains(index) ? wanted.at(index) : 0;
        if (site.kind == SiteKind::loop) {
            const int turns = static_cast<int>(value(index).value_or(glm::vec4(1)).x);
            choices_[site.choice] = std::clamp(wish, 1, std::max(turns, 1));
        } else if (site.choice >= 0) {
            int& call = choices_[site.choice] = 0;
            for (int other = 0; other < std::ssize(sites()); ++other) {
                if (sites()[other].callee == index && value(other) && (call == 0 || other == wish)) call = other;
            }
        }
    }
    return choices_ != before;
}

std::optional<glm::vec4> Trace::value(int site) const {
    const glm::vec4 found = findings_.at(site)[0];
    return site == 0 || has_not_run(found.x) ? std::nullopt : std::optional(found);
}

std::vector<glm::vec2> Trace::taps() const {
    const auto is_in_loop = [&](int site) {
        for (int at = sites()[site].within; at != 0 && sites()[at].choice >= 0; at = sites()[choice(at)].within) {
            if (sites()[at].kind == SiteKind::loop) return true;
        }
        return false;
    };
    // A shader that names its taps knows best: it may read from an atlas, or from a table.
    std::map<int, std::vector<glm::vec2>> by_rank;
    for (int site = 0; site < std::ssize(sites()); ++site) {
        const SiteKind kind = sites()[site].kind;
        if (const auto place = value(site); place && (kind == SiteKind::read || kind == SiteKind::tap))
            by_rank[(is_in_loop(site) ? 2 : 0) + (kind == SiteKind::tap ? 1 : 0)].emplace_back(*place);
    }
    return by_rank.empty() ? std::vector<glm::vec2>() : by_rank.rbegin()->second;
}

int Trace::variable_at(int line, int column, const std::string& name) const {
    int best = 0;
    // Of `a[i].x`, `a[i]` and `i`, the shortest that has the name. In a loop's head, any place will do.
    const auto rank = [&](const glsl::Site& site) {
        return std::pair(column < site.column || column >= site.end_column, site.label.size());
    };
    for (int index = 0; index < std::ssize(sites()); ++index) {
        const glsl::Site& site = sites()[index];
        if (site.line != line || (site.kind != SiteKind::value && site.kind != SiteKind::mention)) continue;
        if (std::ranges::count(glsl::scan(site.label), name, &glsl::Token::text) > 0 &&
            (best == 0 || rank(site) < rank(sites()[best])))
            best = index;
    }
    return best;
}

std::string traced_value_text(glm::vec4 value, const glsl::Type& type) {
    std::vector<std::string> parts(type.rows);
    for (int row = 0; row < type.rows; ++row) parts[row] = traced_number_text(value[row], type.base);
    return type.rows == 1 ? parts[0] : "(" + join(parts, ", ") + ")";
}

}  // namespace doflab
