/* Cellular automata, after Stolze, Prozedurale Generierung von dreidimensionalen Strukturen mit
 * zellularen Automaten und Wave Function Collapse, 2022. Living cells are rock. */
#pragma once

#include "cells/placement.h"
#include "generators/cave/cave.h"

enum { UG_SURFACE_BLOCKS, UG_SURFACE_MARCHING, UG_SURFACE_FACETED, UG_SURFACE_SMOOTH };

/* A pin holds cells alive or dead throughout. Its points and radius are in cells. */
typedef struct ug_pin_def {
    ug_points box, path;
    float radius;
    bool alive;
} ug_pin_def;

/* A box of cells that evolves again from a new random start, which `variant` seeds. */
typedef struct ug_regrow_def {
    ug_points box;
    int32_t variant;
} ug_regrow_def;

/* The property table in automaton.c explains each member. */
typedef struct ug_automaton_def {
    const char *rule;
    ug_cell_file start;
    ug_numbers size;
    float density;
    int32_t generations;
    int32_t boundary; /* ug_boundary */
    ug_objects pins, regrow;
    ug_numbers pinned, regrown; /* the editor's pins and regions; see cells/marks.h */
    bool keep_largest, tunnels;
    float tunnel_radius;
    int32_t surface; /* one of the UG_SURFACE values */
    float cell_size;
    int32_t detail, height, lods;
    ug_vec3 color;
} ug_automaton_def;

extern const ug_class ug_automaton_class, ug_pin_class, ug_regrow_class;

/* Runs the automaton, and gives its last generation in scratch memory, without a palette. */
bool ug_automaton_grow(ug_build *build, const ug_automaton_def *def, ug_cells *cells);

/* Returns a cavity that is carved where the cells are empty and lies where ug_cells_centered puts
 * them, or NULL on failure. */
ug_cavity *ug_automaton_carve(ug_build *build, const ug_automaton_def *def, const ug_cells *cells);
