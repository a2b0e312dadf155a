/* The OpenGL 3.3 core renderer that the command line, the editor and the samples share. */
#pragma once

#include <undergrowth/plugin.h>

/* ---- Cameras. These need no OpenGL. ---- */

/* A perspective camera in world space. */
typedef struct ug_camera {
    ug_vec3 eye, target;
    float field_of_view; /* This is the vertical angle, in degrees. */
    bool inside;         /* If true, the eye is inside a cave or room, which a torch then lights. */
} ug_camera;

/* A view is default, front, back, side, top, cutaway, inside, the name or kind of a marker, or an
 * eye and a target as "x,y,z:x,y,z". */
bool ug_view_is_valid(const char *view);

/* Sets the camera for a view. Named views frame the whole world, but a terrain's default view is
 * its viewer's. `aspect` is width over height, and a NULL view is the default. */
bool ug_camera_from_view(const ug_world *world, const char *view, float aspect, ug_camera *camera,
                         ug_error *error);

/* ---- Drawing. These need the context that was current when the renderer was made. ---- */

typedef struct ug_renderer ug_renderer;

ug_renderer *ug_renderer_create(ug_error *error);
void ug_renderer_destroy(ug_renderer *renderer);

#define UG_LOD_BY_DISTANCE (-1)
/* This picks instances' levels by distance, and draws single meshes at their finest. */
#define UG_LOD_FOR_STILLS (-2)

typedef enum ug_view_mode {
    UG_VIEW_LIT,
    UG_VIEW_WIREFRAME,
    UG_VIEW_NORMALS,
    UG_VIEW_LODS
} ug_view_mode;

typedef struct ug_draw_options {
    ug_camera camera;
    /* This is 0 for the window's. It needs colour only, and receives sRGB values. */
    uint32_t framebuffer;
    uint32_t width, height;
    int32_t lod;
    float time; /* This is in seconds, and drives wind, ripples and flicker. */
    float wind; /* 0 is calm, and 1 is a fresh breeze. */
    ug_view_mode mode;
    /* If true, caves and rooms keep their roofs, which are otherwise cut away. */
    bool shows_roofs;
    /* If true, the ground lies at Y = 0 rather than under the lowest actor. */
    bool ground_at_zero;
    /* This is optional. With it, the camera and the actors are in metres from its origin. */
    const ug_terrain_view *terrain;
} ug_draw_options;

/* Draws a frame. It uploads the results that are new to it, and drops those that the world no
 * longer has. */
bool ug_renderer_draw(ug_renderer *renderer, const ug_world *world, const ug_draw_options *options,
                      ug_error *error);

/* ---- Pictures without a display ---- */

typedef struct ug_headless ug_headless;

/* Makes an OpenGL context current on this thread. */
ug_headless *ug_headless_create(ug_error *error);
void ug_headless_destroy(ug_headless *headless);

typedef struct ug_picture {
    uint8_t *pixels; /* These are RGB, with the top row first. The caller must free() them. */
    uint32_t width, height;
} ug_picture;

/* Draws into memory, in place of the options' framebuffer. */
bool ug_picture_take(ug_renderer *renderer, const ug_world *world, const ug_draw_options *options,
                     ug_picture *picture, ug_error *error);

/* Saves a JPEG if the path ends in .jpg, and otherwise a PNG. On failure, an earlier file at
 * that path is left whole. */
bool ug_picture_save(const ug_picture *picture, const char *path, ug_error *error);
