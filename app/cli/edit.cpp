#include "cli/call.hpp"
namespace doflab::cli { void edit(const Call&) {} }
