/* Undergrowth runtime: a Lua script goes in, meshes come out.
 *
 * Space is glTF's: metres and degrees, right-handed, +Y up, counter-clockwise fronts, V downward.
 * Text and paths are UTF-8. Nothing here aborts, exits or prints. One runtime may serve several
 * threads at once. In an option struct, set `size` to its sizeof; a zero field means the default.
 * Every `error` argument may be NULL. */
#ifndef UNDERGROWTH_RUNTIME_H
#define UNDERGROWTH_RUNTIME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(UG_BUILDING_SHARED)
#define UG_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define UG_API __attribute__((visibility("default")))
#else
#define UG_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* "major.minor.patch" of the library that is running. */
UG_API const char *ug_version(void);

/* ---- Errors ---- */

typedef enum ug_status {
    UG_OK = 0,
    UG_ERROR_ARGUMENT,    /* the call itself is wrong */
    UG_ERROR_FILE,        /* missing, unreadable, unwritable or malformed */
    UG_ERROR_SCRIPT,      /* Lua could not load or run the script */
    UG_ERROR_PROPERTY,    /* unknown, of the wrong type or out of range */
    UG_ERROR_GRAMMAR,     /* a malformed rule, or one whose result is not finite */
    UG_ERROR_IMPOSSIBLE,  /* well formed, but nothing sound can be built from it */
    UG_ERROR_LIMIT,       /* past one of ug_limits */
    UG_ERROR_MEMORY,      /* the allocator refused */
    UG_ERROR_CANCELLED,   /* the progress callback asked to stop */
    UG_ERROR_UNSUPPORTED, /* this build or machine lacks what it takes */
} ug_status;

typedef struct ug_error {
    ug_status status;
    int32_t line;       /* in the file that the message names; 0 if there is none */
    char message[1024]; /* "file:line: what is wrong; what to do" */
} ug_error;

/* ---- The runtime, and what a host may supply to it ---- */

/* Called from any thread. `allocate` returns memory aligned to 16 bytes, or NULL. */
typedef struct ug_allocator {
    void *(*allocate)(void *user, size_t size);
    void (*release)(void *user, void *memory, size_t size);
    void *user;
} ug_allocator;

typedef void ug_task(void *context);

/* `enqueue` starts a task and returns a handle, or NULL if it has already run the task. `finish`
 * is called once for each handle and returns when that task has ended. It may be called from
 * inside another task, so it should run a task that has not started rather than wait for it. */
typedef struct ug_job_system {
    void *(*enqueue)(void *user, ug_task *task, void *context);
    void (*finish)(void *user, void *handle);
    void *user;
} ug_job_system;

/* Called from any thread. `size` returns a file's length in bytes, or -1 if there is none. */
typedef struct ug_file_reader {
    int64_t (*size)(void *user, const char *path);
    bool (*read)(void *user, const char *path, void *buffer, size_t size);
    void *user;
} ug_file_reader;

/* What one call may use. */
typedef struct ug_limits {
    uint64_t memory_bytes; /* default 4 GiB */
    uint64_t file_bytes;   /* a file that is read; default 256 MiB */
    uint64_t symbols;      /* a derived word; default 50 million */
    uint64_t triangles;    /* a result, over all levels of detail; default 100 million */
    uint64_t voxels;       /* a grid of voxels or cells; default 2^33, which is 2048 cubed */
    uint64_t nesting;      /* generators within generators; default 8 */
    double script_seconds; /* running Lua and deriving grammars; default 5 */
    double build_seconds;  /* the whole call; default 120 */
} ug_limits;

typedef struct ug_runtime_options {
    uint32_t size;
    uint32_t threads; /* that work on one call, the caller's included; default: one a core */
    ug_allocator allocator;
    ug_job_system jobs;
    ug_file_reader files;
    /* That scripts may read besides their own, such as the shipped library. Ends with NULL. */
    const char *const *folders;
    ug_limits limits;
} ug_runtime_options;

typedef struct ug_runtime ug_runtime;

/* `options` may be NULL. Returns NULL on failure. */
UG_API ug_runtime *ug_runtime_create(const ug_runtime_options *options, ug_error *error);

/* No call may be running. Results stay valid. */
UG_API void ug_runtime_destroy(ug_runtime *runtime);

/* ---- Results. Read them; never write to them, for they may be shared. ---- */

typedef struct ug_vec2 {
    float x, y;
} ug_vec2;

typedef struct ug_vec3 {
    float x, y, z;
} ug_vec3;

typedef struct ug_vec4 {
    float x, y, z, w;
} ug_vec4;

typedef struct ug_color {
    uint8_t r, g, b, a;
} ug_color;

/* Empty when min.x > max.x. */
typedef struct ug_bounds {
    ug_vec3 min, max;
} ug_bounds;

/* Scales, then rotates, then moves. A rotation or scale that is all zeros counts as none. */
typedef struct ug_transform {
    ug_vec3 position;
    ug_vec4 rotation; /* unit quaternion */
    ug_vec3 scale;
} ug_transform;

typedef enum ug_material_flags {
    UG_MATERIAL_TWO_SIDED = 1 << 0, /* a sheet such as a leaf, which encloses nothing */
    UG_MATERIAL_INTERIOR = 1 << 1,  /* faces point into the space that they enclose */
    UG_MATERIAL_TRIPLANAR = 1 << 2, /* textured by position; its sections need no UVs */
    UG_MATERIAL_CUTOUT = 1 << 3,    /* absent where its colour map's alpha is under a half */
    UG_MATERIAL_WIND = 1 << 4,      /* its sections' colours and second UVs, if any, drive wind */
    UG_MATERIAL_IMPOSTOR = 1 << 5,  /* crossed cards, whose picture holds its own shade */
    UG_MATERIAL_EMISSIVE = 1 << 6,  /* shines in its own colour */
    UG_MATERIAL_CRYSTAL = 1 << 7,   /* glints, and glows where it is seen edge on */
    UG_MATERIAL_TERRAIN = 1 << 8,   /* colours weigh the materials terrain_1 to terrain_4 over it */
} ug_material_flags;

typedef struct ug_material {
    const char *name;
    ug_vec3 color; /* linear RGB; a texture replaces it */
    float roughness;
    uint32_t flags;                   /* ug_material_flags */
    const struct ug_texture *texture; /* NULL for a plain colour; see ug_bake_maps */
    uint64_t texture_id;              /* equal for equal maps, on every machine; 0 for none */
} ug_material;

/* Triangles of one material. Arrays after `normals` are NULL where they have no use. */
typedef struct ug_section {
    uint32_t vertex_count;
    uint32_t index_count;
    uint32_t material; /* index into ug_result.materials */
    uint32_t *indices;
    ug_vec3 *positions;
    ug_vec3 *normals;
    ug_vec4 *tangents; /* toward +U; cross(normal, xyz) * w points toward -V, as in glTF */
    ug_vec2 *uv0;
    ug_vec2 *uv1;
    ug_color *colors; /* data for shaders, not a tint */
} ug_section;

typedef struct ug_lod {
    ug_section *sections;
    uint32_t section_count;
    float distance; /* metres from the mesh's bounds at which this level takes over */
} ug_lod;

/* A capsule: all that lies within `radius` of a line. */
typedef struct ug_collider {
    ug_vec3 from, to;
    float radius;
} ug_collider;

/* Triangles to collide with. The arrays may be those of the finest level of detail. */
typedef struct ug_collision {
    ug_vec3 *positions;
    uint32_t *indices;
    uint32_t vertex_count, index_count; /* 0 for none */
} ug_collision;

typedef struct ug_mesh {
    ug_lod *lods; /* finest first; at least one */
    uint32_t lod_count;
    ug_bounds bounds;
    ug_collider *capsules; /* for collision */
    uint32_t capsule_count;
    ug_collision collision;
} ug_mesh;

typedef enum ug_component_kind {
    UG_COMPONENT_MESH,      /* drawn once, in the actor's space */
    UG_COMPONENT_INSTANCES, /* drawn at each of `instances` */
} ug_component_kind;

typedef struct ug_component {
    ug_component_kind kind;
    const char *name;
    ug_mesh mesh;
    ug_transform *instances;
    uint32_t instance_count;
} ug_component;

typedef struct ug_marker {
    const char *kind; /* "start", "goal", "room", "light" ... */
    const char *name;
    ug_transform transform; /* faces along its +Z */
} ug_marker;

/* A corridor as an edge of a dungeon's room graph. Each number is an index into the markers. */
typedef struct ug_link {
    int32_t from, to;  /* rooms; -1 is the cave, all of whose doors are joined */
    int32_t door, key; /* -1 unless it is locked */
    float length;      /* metres */
} ug_link;

/* A value for a script's parameter or a dotted property path, written as on the command line:
 * `12`, `true`, `smooth`, `0,-1,0`, `{ 0.5, 0.3 }`. */
typedef struct ug_setting {
    const char *name;
    const char *value;
} ug_setting;

/* An actor that a level places. */
typedef struct ug_placement {
    const char *name;
    const char *script; /* resolved against the level's folder */
    uint64_t seed;
    ug_setting *settings;
    uint32_t setting_count;
    ug_transform transform;
    ug_vec3 angles; /* its rotation as the level writes it */
    bool is_hidden; /* kept in the level, but not built */
} ug_placement;

/* One row of a details panel. `name` and `value` together make a valid ug_setting, unless the
 * value is "field" or holds a Lua function. */
typedef struct ug_property_info {
    const char *name;
    const char *type; /* "boolean", "integer", "number", "vector", "color", "text", "choice" ... */
    const char *value;
    const char *default_value;
    const char *unit, *category, *help; /* empty, never NULL */
    double min, max;                    /* equal where there is no range */
    const char *const *choices;         /* ends with NULL; NULL for other types */
    bool is_parameter;                  /* declared by ug.param */
} ug_property_info;

typedef struct ug_cells {
    uint32_t size[3];
    bool flat;             /* a flat grid has size[2] == 1, and row 0 on top */
    uint8_t *kinds;        /* x fastest, then y (up), then z; 0 is empty */
    uint32_t palette[256]; /* sRGB, red in the lowest byte and alpha in the highest */
} ug_cells;

typedef struct ug_figure {
    const char *name;
    double value;
} ug_figure;

typedef struct ug_result {
    const char *class_name;
    const char *class_help;
    uint64_t seed;
    ug_bounds bounds;
    double generate_ms;
    uint64_t peak_bytes; /* the most that the call held at once */
    uint64_t bytes;      /* that the result holds */
    const char *word;    /* from ug_derive only */

    ug_component *components;
    ug_material *materials;
    ug_marker *markers;
    ug_link *links;
    ug_placement *placements;     /* of a level */
    ug_property_info *properties; /* the script's parameters; from ug_describe, all properties */
    ug_figure *stats;
    ug_figure *stages; /* milliseconds */
    const char **warnings;
    const char **files; /* every file that was read */
    uint32_t component_count, material_count, marker_count, placement_count, property_count;
    uint32_t link_count, stat_count, stage_count, warning_count, file_count;
    struct ug_visibility *visibility; /* for ug_visible_from; NULL where nothing can be hidden */
    const ug_cells *cells;            /* of an automaton or a collapse; otherwise NULL */
    const ug_cells *sample;           /* a collapse's first, without its `painted`; or NULL */
    ug_bounds *borders; /* boxes in which a surface is meant to end, so ug_check lets it */
    uint32_t border_count;
} ug_result;

/* Results are counted references, safe across threads. Releasing NULL does nothing. */
UG_API const ug_result *ug_result_retain(const ug_result *result);
UG_API void ug_result_release(const ug_result *result);

/* Of the components, materials and markers. Equal inputs give equal hashes on every machine. */
UG_API uint64_t ug_result_hash(const ug_result *result);

/* Sets a flag for each component: whether it may be seen from a point in the result's own space.
 * Returns how many may. It errs only toward seen, and hides nothing from outside a cave, corridor
 * or room. Safe across threads. */
UG_API uint32_t ug_visible_from(const ug_result *result, ug_vec3 point, bool *visible);

/* ---- Running scripts ---- */

/* Called on the calling thread, with `fraction` from 0 to 1 in each stage. False cancels. */
typedef bool ug_progress_fn(void *user, const char *stage, float fraction);

/* Told of each file that a call has read, or with NULL `bytes` could not, even if it then fails. */
typedef void ug_read_fn(void *user, const char *path, const void *bytes, size_t size);

typedef struct ug_request {
    uint32_t size;
    const char *script; /* its path; with `source`, only its name and folder */
    const char *source; /* the script's text, in place of reading the file */
    uint64_t seed;
    const ug_setting *settings;
    uint32_t setting_count;
    ug_progress_fn *progress;
    void *progress_user;
    ug_read_fn *read;
    void *read_user;
    uint32_t threads; /* at most; default: all of the runtime's */
    bool describes;   /* ug_generate also lists all properties, as ug_describe does */
    /* The result keeps a tree's skeleton or a cave's voxels. Given as `previous` to a later call,
     * it lends them to that call if only properties of later stages differ. The bytes are the same.
     */
    bool keeps_stages;
    const ug_result *previous;
} ug_request;

/* These return NULL on failure, and otherwise a result to release. */

/* Runs the script and builds what it returns. */
UG_API const ug_result *ug_generate(ug_runtime *runtime, const ug_request *request,
                                    ug_error *error);

/* Fills only `word`. Negative `iterations` means as many as the script asks for. */
UG_API const ug_result *ug_derive(ug_runtime *runtime, const ug_request *request,
                                  int32_t iterations, ug_error *error);

/* Fills only `properties`: the script's parameters, then the properties of what it returns. */
UG_API const ug_result *ug_describe(ug_runtime *runtime, const ug_request *request,
                                    ug_error *error);

/* The same for a class, such as "cave", with its defaults. */
UG_API const ug_result *ug_describe_class(ug_runtime *runtime, const char *name, ug_error *error);

/* The classes that a script can construct; NULL past the last. */
UG_API const char *ug_class_name(uint32_t index);

/* ---- Textures ---- */

typedef struct ug_image {
    ug_color *pixels; /* the row at V 0 first; NULL if there is no image */
    uint32_t width, height;
} ug_image;

typedef struct ug_maps {
    ug_image color;  /* sRGB, with alpha that is not multiplied in */
    ug_image normal; /* optional; in tangent space, with green toward -V, as in glTF */
} ug_maps;

/* Bakes a material's texture, or finds it in the runtime's cache. Its result must be alive for the
 * call; the maps last until they are released. Returns NULL on failure. */
UG_API const ug_maps *ug_bake_maps(ug_runtime *runtime, const ug_material *material,
                                   ug_error *error);
UG_API void ug_maps_release(const ug_maps *maps);

/* UVs and tangents for a section of a triplanar material, for an engine without such a shader. Each
 * array has `index_count` items, one for each corner of each triangle; either may be NULL. */
UG_API void ug_box_map(const ug_section *section, ug_vec2 *uvs, ug_vec4 *tangents);

/* Fills the caller's image with a plan of a cave or dungeon: +X to the right, +Z downward, and the
 * middle of the result's bounds in the middle. `pixels_per_metre` receives the scale, or is NULL.
 */
UG_API bool ug_draw_map(ug_runtime *runtime, const ug_result *result, const ug_image *image,
                        float *pixels_per_metre, ug_error *error);

/* ---- Endless terrain. A terrain belongs to one thread at a time. ---- */

typedef struct ug_terrain ug_terrain;

/* A place in a world that is too large for floats. */
typedef struct ug_point {
    double x, y, z;
} ug_point;

/* Runs a script that returns a ug.terrain. The request's `threads` will build its chunks. The
 * runtime must outlive it. Returns NULL on failure. */
UG_API ug_terrain *ug_terrain_open(ug_runtime *runtime, const ug_request *request, ug_error *error);
UG_API void ug_terrain_close(ug_terrain *terrain);

/* Its result's first component is the ground, seams included. Any others are plants, whose `lods`
 * are the same arrays in all the chunks of a terrain. */
typedef struct ug_terrain_chunk {
    uint64_t id;             /* equal for equal content */
    const ug_result *result; /* retain it to keep it after it has left */
    ug_point origin;         /* of the result's space */
    uint32_t level;          /* 0 is the finest */
} ug_terrain_chunk;

typedef struct ug_viewer {
    uint32_t size;
    ug_point position;
    ug_vec3 heading;        /* zero to look all around */
    double seconds;         /* of the game's time since the last tick */
    uint32_t most_arrivals; /* in one tick; default: all at once */
    bool waits;             /* until the chunks are built, rather than never */
} ug_viewer;

/* New chunks first arrive, perhaps over several ticks, to be uploaded and given colliders while
 * hidden. Then in one tick they all replace those that leave, so no seam is ever open. */
typedef struct ug_terrain_view {
    const ug_terrain_chunk *chunks; /* to show, by rising id */
    const ug_terrain_chunk *arriving, *leaving;
    uint32_t chunk_count, arriving_count, leaving_count;
    bool has_changed;        /* `chunks` has, in this tick */
    bool is_settled;         /* nothing more is to be built for this viewer and these edits */
    ug_point origin;         /* to draw relative to: near the viewer, at a multiple of 1024 m */
    ug_point viewer;         /* that the chunks were planned for; at first the script's */
    uint64_t bytes;          /* that the chunks hold */
    const ug_result *shared; /* the chunks' materials, and the script's parameters and warnings */
    const ug_error *error;   /* NULL unless the last update failed, which keeps the old chunks */
} ug_terrain_view;

/* Call it once a frame; the view is valid until the next call. A NULL viewer only looks. Returns
 * NULL for a wrong call. */
UG_API const ug_terrain_view *ug_terrain_tick(ug_terrain *terrain, const ug_viewer *viewer,
                                              ug_error *error);

/* A capsule. */
typedef struct ug_terrain_brush {
    uint32_t size;
    ug_point from, to;
    float radius;
    bool adds;      /* rock, rather than carving it away */
    double seconds; /* until it is undone; default: never */
} ug_terrain_brush;

/* Queries see it at once, and later ticks rebuild the chunks that it touches. */
UG_API bool ug_terrain_edit(ug_terrain *terrain, const ug_terrain_brush *brush, ug_error *error);

/* From 0 up in rock, and NaN for a wrong call. `normal` points out of the rock, and may be NULL. */
UG_API float ug_terrain_density(ug_terrain *terrain, ug_point point, ug_vec3 *normal);

/* Metres along a ray to the first rock, or -1 if there is none within `reach`. It may pass through
 * rock that is thinner than half a cell. */
UG_API float ug_terrain_cast(ug_terrain *terrain, ug_point from, ug_vec3 direction, float reach);

/* Moves `position`, at its own height, to a place nearby with `clearance` metres of air all around.
 * `heading` receives the freest level way on, or is NULL. False, with nothing changed, if there is
 * no such place within 64 times the clearance. */
UG_API bool ug_terrain_find_spawn(ug_terrain *terrain, float clearance, ug_point *position,
                                  ug_vec3 *heading);

/* Fills the caller's image, +X to the right and +Z downward: dark for rock at the height of
 * `center`, and elsewhere the lighter the nearer the ground below is. */
UG_API bool ug_terrain_draw_map(ug_terrain *terrain, ug_point center, float metres_per_pixel,
                                const ug_image *image, ug_error *error);

/* ---- Checking and exporting ---- */

/* Vertices at the same position count as one, across sections and components. */
typedef struct ug_audit {
    uint64_t triangles;
    uint64_t open_edges; /* with a face on one side only; sheets and a terrain's border excepted */
    uint64_t flipped_faces;    /* wound against their neighbours or their normals, or inside out */
    uint64_t degenerate_faces; /* without area, or with an index out of range */
    uint64_t bad_values;       /* NaN, infinite, or a normal or tangent that is not of length 1 */
} ug_audit;

/* A mesh with fewer levels than `lod` gives its coarsest, here and in ug_export. */
UG_API bool ug_check(ug_runtime *runtime, const ug_result *result, uint32_t lod, ug_audit *audit,
                     ug_error *error);

typedef struct ug_export_node {
    const char *name;
    const ug_result *result;
    ug_transform transform;
} ug_export_node;

typedef struct ug_export_options {
    uint32_t size;
    const char *path; /* its ending picks the format: .glb, .obj, .fbx, .ply, or .png for a map */
    const ug_export_node *nodes;
    uint32_t node_count;
    uint32_t lod;
} ug_export_options;

/* On failure, an earlier file at that path is left whole. */
UG_API bool ug_export(ug_runtime *runtime, const ug_export_options *options, ug_error *error);

#ifdef __cplusplus
}
#endif

#endif
