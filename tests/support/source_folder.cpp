#include "support/scratch.hpp"

namespace doflab::test {

Path source_folder() {
    return DOFLAB_SOURCE_DIR;
}

}  // namespace doflab::test
