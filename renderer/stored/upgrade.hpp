#pragma once

#include <memory>

#include "input/input.hpp"

namespace doflab {

/// Makes the documents of one stored file mean today what they meant when it was stored, by writing out the settings
/// that its format's defaults stood for. Where those hang on the model or the picture, it reads that.
class Upgrade {
public:
    /// A file that names no format has today's.
    Upgrade(const TomlNode& root, Schema schema);

    /// To read the file with: it also has the keys that are gone.
    const Schema& schema() const { return schema_; }
    Document applied_to(Document document);

private:
    int take_format(Settings& settings) const;
    const Input& input_of(const Settings& settings);
    void keep_picture(Settings& settings, int format);
    void keep_offered_view(Settings& settings, int format);
    void keep_format1_view(Settings& settings);

    int format_;
    bool is_lesson_;
    Schema schema_;
    std::shared_ptr<const Input> input_;  // the last that was read, which a lesson's next step may share
};

/// Of a lesson's or an exercise's file. Up to format 3 their texts were plain, and each line of a task was a paragraph.
TomlNode with_markdown(TomlNode root);
/// Of an exercise's. Up to format 3, a check that failed earned nothing.
TomlNode with_same_marks(TomlNode root);

}  // namespace doflab
