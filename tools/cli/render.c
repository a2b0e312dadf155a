/* The render command, which builds a script or a level and saves a picture of it. */
#include "render/render.h"
#include "cli/cli.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool take_picture(const cli_call *call, ug_picture *picture, ug_error *error)
{
    ug_draw_options options = {
        .width = call->width,
        .height = call->height,
        .lod = call->given & CLI_LOD ? (int32_t)call->lod : UG_LOD_FOR_STILLS,
        .time = call->wind_time,
        .wind = call->given & CLI_WIND ? 1 : 0,
    };
    float aspect = (float)call->width / (float)call->height;
    if (!ug_camera_from_view(call->world, call->camera, aspect, &options.camera, error)) {
        return false;
    }
    ug_headless *headless = ug_headless_create(error);
    ug_renderer *renderer = headless ? ug_renderer_create(error) : NULL;
    bool taken = renderer && ug_picture_take(renderer, call->world, &options, picture, error);
    ug_renderer_destroy(renderer);
    ug_headless_destroy(headless);
    return taken;
}

static cli_exit refuse_view(cli_call *call)
{
    return cli_usage_error(call,
                           "--camera needs default, front, back, side, top, cutaway, inside, a "
                           "marker or two different points x,y,z:x,y,z, not '%s'",
                           call->camera);
}

static cli_exit run(cli_call *call)
{
    const char *ending = call->output ? strrchr(call->output, '.') : NULL;
    if (!ending || (strcasecmp(ending, ".png") != 0 && strcasecmp(ending, ".jpg") != 0)) {
        return cli_usage_error(call, "render needs -o with a file that ends in .png or .jpg");
    }
    if (call->camera && !ug_view_is_valid(call->camera)) {
        return refuse_view(call);
    }
    cli_exit status = cli_build_world(call);
    if (status != CLI_SUCCESS) {
        return status;
    }
    ug_error error;
    ug_picture picture;
    if (!take_picture(call, &picture, &error)) {
        return call->camera && error.status == UG_ERROR_ARGUMENT ? refuse_view(call)
                                                                 : cli_fail(call, &error);
    }
    cli_begin_writing();
    bool saved = ug_picture_save(&picture, call->output, &error);
    cli_end_writing();
    free(picture.pixels);
    if (!saved) {
        return cli_fail(call, &error);
    }
    cli_print_summary(call);
    return CLI_SUCCESS;
}

const cli_command cli_render = {
    .name = "render",
    .usage = "SCRIPT -o FILE.png",
    .summary = "Draw a picture; needs no display",
    .options =
        CLI_SCRIPT_OPTIONS | CLI_OUTPUT | CLI_CAMERA | CLI_SIZE | CLI_WIND | CLI_LOD | CLI_JSON,
    .run = run,
};
