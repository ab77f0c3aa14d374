#pragma once

namespace doflab {

/// Lets this program both start workers that trace light, and be one.
void listen_for_tracing();

}  // namespace doflab
