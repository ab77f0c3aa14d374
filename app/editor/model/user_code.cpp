#include "editor/model/user_code.hpp"

#include "platform/platform.hpp"

namespace doflab::editor {

UserCode::UserCode(const Path& state_folder)
    : drafts(state_folder / "drafts"),
      watchdog(state_folder / "running"),
      own_folder(platform::user_data_folder()),
      deleted_folder(state_folder / "deleted"),
      // What was being typed is tried at once, unless it may be what ended the last run.
      waits_to_run(drafts.take_typing() && watchdog.blamed().empty()) {}

void UserCode::keep_safe() {
    drafts.keep_safe();
    for (; !ticks_to_write.empty(); ticks_to_write.erase(ticks_to_write.begin()))
        write_file(*ticks_to_write.begin(), "");
}

}  // namespace doflab::editor
