// Each kind of film is decoded by another program's code, and held against the frames of the same film.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <webp/demux.h>

#include <nlohmann/json.hpp>

#include "app/support/shell.hpp"
#include "base/names.hpp"
#include "image/read.hpp"
#include "image/write.hpp"
#include "metrics/metrics.hpp"

namespace doflab::test {
namespace {

const std::string film = "doflab film chess -t none,catlike --size 161x91 --set move.seconds=0.5 --set move.fps=12 ";

Image frame_in(const Path& folder, int number) {
    return read_displayed(folder / ("000" + std::to_string(number) + ".png"));
}

/// Each must be near its own frame, and nearer to that than to any other.
void check_frames(const Scratch& home, const std::vector<Image>& decoded, double least_psnr) {
    REQUIRE(decoded.size() == 6);
    for (int i = 0; i < 6; ++i) {
        const auto likeness = [&](int other) {
            const Image wanted = frame_in(home / "frames", other + 1);
            return psnr(cropped(decoded[i], 0, decoded[i].height - wanted.height, wanted.width, wanted.height), wanted);
        };
        CHECK(likeness(i) > least_psnr);
        CHECK(likeness(i) > likeness((i + 1) % 6));
    }
}

std::vector<Image> by_ffmpeg(const Scratch& home, const std::string& name) {
    REQUIRE(shell(home, "rm -rf out && mkdir out && ffmpeg -loglevel error -i " + name +
                            " -vsync passthrough -pix_fmt rgb24 out/%04d.png")
                .status == 0);
    std::vector<Image> frames;
    for (const Path& file : list_folder(home / "out")) frames.push_back(read_displayed(file));
    return frames;
}

std::vector<Image> by_libwebp(const Path& file, int& end_ms) {
    const std::string bytes = read_file(file);
    const WebPData data{reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
    const std::unique_ptr<WebPAnimDecoder, decltype(&WebPAnimDecoderDelete)> decoder(WebPAnimDecoderNew(&data, nullptr),
                                                                                     WebPAnimDecoderDelete);
    WebPAnimInfo info{};
    REQUIRE(WebPAnimDecoderGetInfo(decoder.get(), &info));
    std::vector<Image> frames;
    for (std::uint8_t* rgba = nullptr; WebPAnimDecoderGetNext(decoder.get(), &rgba, &end_ms) != 0;) {
        Image8 frame(static_cast<int>(info.canvas_width), static_cast<int>(info.canvas_height), 3);
        for (int y = frame.height - 1; y >= 0; --y) {
            for (int x = 0; x < frame.width; ++x, rgba += 4) std::copy_n(rgba, 3, frame.at(x, y));
        }
        frames.push_back(to_float(frame));
    }
    return frames;
}

}  // namespace

TEST_CASE("a GIF, a WebP and an MP4 hold the same frames as a folder, for as long") {
    const Scratch home;
    home.write("frames/0001.png", "an earlier film");
    for (const char* name : {"frames/0006.png", "frames/0007.png"}) home.write(name, encode_png(Image8(1, 1, 3)));
    home.write("frames/notes.txt", "x");
    const std::string awkward = "'-a $(touch b) \"%d: é.MP4'";
    CHECK(shell(home, std::string(film) + "-o frames").status == 1);
    CHECK(read_file(home / "frames/0001.png") == "an earlier film");
    for (const std::string& name : std::vector<std::string>{"frames --overwrite", "a.gif", "a.webp", "./" + awkward}) {
        const Outcome outcome = shell(home, fmt::format("{}-o {}", film, name));
        REQUIRE_MESSAGE(outcome.status == 0, outcome.errors);
    }
    CHECK(list_folder(home / "frames").size() == 9);  // with the two that were there, and the record
    CHECK(frame_in(home / "frames", 1).width > 2 * 161);
    REQUIRE(shell(home, "test ! -e b && mv ./" + awkward + " a.mp4").status == 0);
    check_frames(home, by_ffmpeg(home, "a.gif"), 31);
    check_frames(home, by_ffmpeg(home, "a.mp4"), 31);
    int end_ms = 0;
    check_frames(home, by_libwebp(home / "a.webp", end_ms), 31);
    CHECK(end_ms == 500);
    for (const std::string name : {"a.gif", "a.mp4"})
        CHECK(trimmed(shell(home, "ffprobe -v error -show_entries format=duration -of csv=p=0 " + name).output) ==
              "0.500000");
}

TEST_CASE("an MP4 has its colours' tags, also from an ffmpeg that lacks x264") {
    const Scratch home;
    home.write("bin/ffmpeg",
               "#!/bin/sh\ncase \"$*\" in *x264* | *-crf*) echo unknown; exit 1;; esac\nexec \"$REAL\" \"$@\"\n");
    for (const std::string start : {"", "chmod +x bin/ffmpeg && REAL=$(command -v ffmpeg) PATH=$PWD/bin:$PATH "}) {
        const Outcome outcome = shell(home, start + film + "--seconds 0.2 -o a.mp4");
        REQUIRE_MESSAGE(outcome.status == 0, outcome.errors);
        CHECK(trimmed(shell(home,
                            "ffprobe -v error -show_entries stream=color_space,color_transfer,color_primaries -of "
                            "csv=p=0 a.mp4")
                          .output) == "bt709,iec61966-2-1,bt709");
    }
}

TEST_CASE("a film that is cancelled, or meets a full disk, leaves what was there and nothing else") {
    for (const std::string name : {"a.gif", "a.webp", "a.mp4", "frames"}) {
        INFO(name);
        const Scratch home;
        const std::size_t kept = name == "frames" ? 0 : 1;
        make_folder(home / "to");
        if (kept > 0) home.write("to/" + name, "old");
        const Outcome full = shell(
            home, fmt::format("trap '' XFSZ && ulimit -f 8 && MESA_SHADER_CACHE_DISABLE=true {}--seconds 2 -o to/{}",
                              film, name));
        CHECK(full.status == 1);
        CHECK(contains(full.errors, "File too large"));
        const Outcome cancelled =
            shell(home, fmt::format("{{ {}--seconds 600 -o to/{} & until find to -name '*.part' -size +0 | grep -q .; "
                                    "do sleep 0.1; done; kill $!; wait $!; }}",
                                    film, name));
        CHECK(contains(cancelled.errors, "cancelled"));
        CHECK(list_folder(home / "to").size() == kept);
        if (kept > 0) CHECK(read_file(home / "to" / name) == "old");
    }
}

TEST_CASE("a film, a region or a handout that cannot be made is refused with its cause") {
    const Scratch home;
    const std::vector<std::pair<std::string, std::string>> cases{
        {"PATH=$(dirname $(command -v doflab)) " + film + "-o a.mp4", "needs the program ffmpeg"},
        {film + "-o a.avi", "must end in .gif, .webp or .mp4"},
        {film + "--fps 60 -o a.gif", "50 frames a second at most"},
        {film + "--fps 91 -o a.webp", "90 frames a second at most"},
        {film + "--move keys -o a.gif", "has no keys"},
        {film + "--move orbt -o a.gif", "Did you mean orbit?"},
        {film + "--seconds 3600 --fps 240 -o a.gif", "over the limit of 100000"},
        {"doflab compare chess --size 64x36 --region 60,0,5,5 -o report", "does not lie within the picture of 64x36"},
        {"doflab compare chess --size 64x36 --region 1,2,3 -o report", "four whole numbers"},
        {"doflab compare chess --size 64x36 --move rack --seconds 0.01 -o report", "at least 2 frames"},
        {"doflab handout 99 -o a.html", "there is no lesson 99"},
        {"doflab handout catlike --editor javascript:go -o a.html", "--editor cannot be"},
        {"doflab handout catlike -o a.pdf", "must end in .html"}};
    for (const auto& entry : cases) {
        const Outcome outcome = shell(home, entry.first);
        CHECK_MESSAGE(contains(outcome.errors, entry.second), outcome.errors);
        CHECK(outcome.status != 0);
    }
    CHECK(shell(home, "ls -d a.* report .doflab*").output == "");
}

TEST_CASE("compare scores a region as diff does, and adds flicker along a move") {
    const Scratch home;
    const Outcome outcome =
        shell(home,
              "doflab compare test_chart -t catlike --size 160x90 --set reference.samples=4 --region 10,20,50,30 "
              "--move dolly --seconds 1 --fps 3 -o report --json");
    const nlohmann::json entry = nlohmann::json::parse(outcome.output)["techniques"][0];
    const auto diff = [&](const std::string& more) {
        return nlohmann::json::parse(
            shell(home, "doflab diff report/catlike.png report/reference.png --json " + more).output);
    };
    for (const char* score : {"psnr", "ssim", "flip"}) CHECK(diff("--region 10,20,50,30")[score] == entry[score]);
    CHECK(diff("")["psnr"] != entry["psnr"]);
    CHECK(entry["flicker"] > 0);
    CHECK(contains(read_file(home / "report/scores.csv"), "near_noise,flicker"));
}

}  // namespace doflab::test
