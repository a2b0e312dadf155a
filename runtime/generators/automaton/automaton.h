/* Cellular automata, after Stolze, Prozedurale Generierung von dreidimensionalen Strukturen mit
 * zellularen Automaten und Wave Function Collapse, 2022. Living cells are rock. */
#pragma once

#include "cells/placement.h"
#include "generators/cave/cave.h"

enum { UG_SURFACE_BLOCKS, UG_SURFACE_MARCHING, UG_SURFACE_FACETED, UG_SURFACE_SMOOTH };

typedef struct ug_pin_def {
    ug_points box, path;
    float radius;
    bool alive;
} ug_pin_def;

typedef struct ug_regrow_def {
    ug_points box;
    int32_t variant;
} ug_regrow_def;

typedef struct ug_automaton_def {
    const char *rule, *start;
    ug_numbers size;
    float density;
    int32_t generations;
    int32_t boundary; /* ug_boundary */
    ug_objects pins, regrow;
    ug_numbers pinned, regrown;
    bool keep_largest, tunnels;
    float tunnel_radius;
    int32_t surface;
    float cell_size;
    int32_t detail, height, lods;
    ug_vec3 color;
} ug_automaton_def;

extern const ug_cave_source ug_automaton_source;
extern const ug_class ug_pin_class, ug_regrow_class;

/* In scratch memory, without a palette. */
bool ug_automaton_grow(ug_build *build, const ug_automaton_def *def, ug_cells *cells);

/* Meshes grown cells where ug_cells_centered puts them, and colours their palette. */
bool ug_automaton_mesh(ug_build *build, const ug_automaton_def *def, ug_cells *cells,
                       ug_result *result);

/* A cave, in scratch memory, that is carved where the cells are empty. NULL on failure. */
const ug_cave_def *ug_automaton_cave(ug_build *build, const ug_automaton_def *def,
                                     const ug_cells *cells);

/* Meshes that cave where ug_cells_centered puts the cells. */
bool ug_automaton_mesh_cave(ug_build *build, const ug_automaton_def *def, const ug_cells *cells,
                            ug_result *result);
