/* The 3D turtle of The Algorithmic Beauty of Plants, which turns a word into strokes.
 * docs/grammars.md lists its symbols. */
#pragma once

#include "grammar/grammar.h"

typedef enum ug_turtle_dialect {
    UG_TURTLE_PLANT, /* starts heading +Y; unbalanced brackets are an error */
    UG_TURTLE_CAVE,  /* heading +X; reads o u g z; levels itself on $; warns of brackets */
} ug_turtle_dialect;

typedef struct ug_turtle_def {
    ug_turtle_dialect dialect;
    float yaw, pitch, roll; /* degrees that a bare + & \ turns */
    float angle_jitter;     /* degrees, either way, added at random to each turn */
    float step;             /* the length of a bare F */
    float width;            /* at the start; !(w) sets it */
    /* A bare ! makes it width * width_factor - width_decrement. It never falls below min_width. */
    float width_factor, width_decrement, min_width;
    ug_vec3 tropism;
    float bend; /* radians turned toward the tropism after each F, times |heading x tropism| */
} ug_turtle_def;

#define UG_NO_STROKE UINT32_MAX

/* A stroke is what one F or G draws. */
typedef struct ug_stroke {
    ug_vec3 from, to;
    float width;
    uint32_t parent; /* the stroke before it on the way to the root, or UG_NO_STROKE */
    bool branches;   /* a [ lies between its parent and it */
    bool detached;   /* an f lies between its parent and it, so it may start elsewhere */
} ug_stroke;

/* A sprout is where a ~ asked for a leaf, a flower or a model. */
typedef struct ug_sprout {
    ug_vec3 position, heading, up;
    float scale;     /* the argument of ~ or of the module after it; 1 without one */
    uint32_t stroke; /* the stroke that it grows from, or UG_NO_STROKE */
    uint8_t symbol;  /* the letter or name after the ~, or 0 */
} ug_sprout;

/* A polygon is an outline that { . } traced, with three corners or more. */
typedef struct ug_polygon {
    uint32_t first_corner, corner_count;
    uint32_t stroke;
} ug_polygon;

typedef struct ug_drawing {
    UG_ARRAY(ug_stroke) strokes; /* a parent comes before its children */
    UG_ARRAY(ug_sprout) sprouts;
    UG_ARRAY(ug_polygon) polygons;
    UG_ARRAY(ug_vec3) corners;
    ug_bounds bounds; /* of the origin and of both ends of every stroke */
    bool sets_width;  /* the word has a ! */
} ug_drawing;

/* Runs the stage "turtle", starting at the origin. The drawing lives in scratch memory. */
bool ug_turtle_draw(ug_build *build, const ug_turtle_def *def, const ug_word *word,
                    ug_drawing *drawing);
