/* Render targets, and the small pictures of scripts in the palette and the seed browser. */
#include "editor/app.hpp"

#include <cstdlib>
#include <epoxy/gl.h>

Canvas::~Canvas()
{
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteTextures(1, &texture);
}

void Canvas::resize(int new_width, int new_height)
{
    if (texture == 0) {
        glGenTextures(1, &texture);
        glGenFramebuffers(1, &framebuffer);
    }
    glBindTexture(GL_TEXTURE_2D, texture);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (new_width != width || new_height != height) {
        width = new_width;
        height = new_height;
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     nullptr);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    }
}

ImTextureID Canvas::id() const
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui's back end takes it so. */
    return reinterpret_cast<ImTextureID>(uintptr_t{texture});
}

namespace
{

constexpr int side = 176;
constexpr size_t picture_bytes = size_t{side} * side * 4;

host_path file_for(uint64_t key)
{
    return ed_state_file("thumbnails", key, ".rgba");
}

} // namespace

Thumbnails::Thumbnails(ug_runtime *runtime, ug_error *error)
{
    ug_world_options options = {};
    options.size = sizeof options;
    options.builds = 1;
    options.cache_bytes = 1;
    options.reload_seconds = -1;
    world = ug_world_create(runtime, &options, error);
    renderer = ug_renderer_create(error);
}

Thumbnails::~Thumbnails()
{
    ug_renderer_destroy(renderer);
    ug_world_destroy(world);
}

void Thumbnails::forget_sources()
{
    source_hashes.clear();
}

const Canvas *Thumbnails::get(const ed_actor &actor, bool is_urgent)
{
    auto [source, is_unread] = source_hashes.try_emplace(actor.script);
    if (is_unread) {
        char *text = ed_read_file(actor.script, nullptr);
        source->second = ed_hash_text(ed_hash_text(0, ug_version()), text ? text : "");
        free(text);
    }
    /* A picture is known by the library's version and the script's text, seed and settings. */
    uint64_t key = ed_hash_text(source->second, std::to_string(actor.seed).c_str());
    for (uint32_t i = 0; i < actor.setting_count; i++) {
        key = ed_hash_text(ed_hash_text(key, actor.settings[i].name), actor.settings[i].value);
    }
    auto [entry, is_new] = pictures.try_emplace(key);
    Picture &picture = entry->second;
    size_t size = 0;
    char *pixels = is_new && !is_urgent ? ed_read_file(file_for(key).text, &size) : nullptr;
    if (size == picture_bytes) {
        picture.canvas.resize(side, side);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        picture.is_done = true;
    }
    free(pixels);
    if (!picture.is_done && key != subject_key
        && (subject_key == 0 || (is_urgent && !subject_is_urgent))) {
        ug_actor_options options{};
        options.size = sizeof options;
        options.script = actor.script;
        options.seed = actor.seed;
        options.settings = actor.settings;
        options.setting_count = actor.setting_count;
        ug_actor_destroy(world, subject);
        subject = ug_actor_spawn(world, &options, nullptr);
        subject_key = key;
        subject_is_urgent = is_urgent;
    }
    return picture.canvas.texture ? &picture.canvas : nullptr;
}

void Thumbnails::finish()
{
    Picture &picture = pictures[subject_key];
    const ug_actor_info *info = ug_actor_get(world, subject);
    ug_draw_options options = {};
    if (renderer && info && info->result && info->result->component_count > 0
        && ug_camera_from_view(world, nullptr, 1, &options.camera, nullptr)) {
        picture.canvas.resize(side, side);
        options.framebuffer = picture.canvas.framebuffer;
        options.width = options.height = side;
        options.lod = info->result->components[0].instance_count > 0 ? UG_LOD_BY_DISTANCE : 1;
        std::vector<char> pixels(picture_bytes);
        if (ug_renderer_draw(renderer, world, &options, nullptr) && !subject_is_urgent) {
            glBindFramebuffer(GL_FRAMEBUFFER, picture.canvas.framebuffer);
            glReadPixels(0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
            ed_write_file(file_for(subject_key).text, pixels.data(), pixels.size(), nullptr);
        }
    }
    picture.is_done = true;
    ug_actor_destroy(world, subject);
    subject_key = 0;
}

bool Thumbnails::work(bool may_draw)
{
    bool has_work = subject_key != 0;
    if (ug_world_tick(world, 1) == 0 && has_work && may_draw) {
        finish();
    }
    return has_work;
}
