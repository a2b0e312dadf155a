#include "support/subjects.h"

#include <stdio.h>
#include <string.h>

#define TREE \
    "ug.lsystem_tree { rules = { 'F -> F[+F]F', A = function() return 'F' end }, axiom = 'AF', " \
    "iterations = 2 }"
#define CAVE_WITH(more) "ug.cave { axiom = 'F+F', iterations = 0, radius = 9, size = 48, " more " }"
#define CAVE CAVE_WITH("")

const char *const small_subjects[] = {
    ("return " TREE),
    "return ug.lsystem_tree { rules = { 'F -> F[&F]/(90)F' }, iterations = 3 }",
    ("return ug.colonized_tree { volumes = { ug.sphere { center = { 0, 3, 0 }, radius = 2, "
     "points = 60 } } }"),
    ("return ug.scatter { count = 9, species = { { script = " TREE " } } }"),
    ("return " CAVE),
    ("return " CAVE_WITH("surface = 'smooth'")),
    "return ug.dungeon { room_count = 3, locks = 1 }",
    ("return ug.dungeon { room_count = 1, cave_doors = 1, cave = " CAVE " }"),
    "return ug.automaton { size = { 14, 14, 14 }, generations = 2 }",
    "return ug.wfc { layers = { '#.. ... ...' }, pattern_size = 2, size = { 8, 8 } }",
    ("return ug.tile_set { size = { 4, 1, 4 }, tiles = { ug.tile { turns = true, "
     "sockets = { 'a', 'b', '', '', 'a', 'b' } } } }"),
    ("local d = require 'scripts/cells/furnished' d.cave = " CAVE " return ug.furnished_cave (d)"),
    ("return ug.terrain { field = 6 * ug.field.perlin {} - ug.field.y, view = 12, levels = 2, "
     "cell_size = 2, viewer = 0, plants = ug.scatter { species = { { script = " TREE " } } } }"),
    "return ug.level { actors = { { script = 'a.lua', params = { x = 1 } } } }",
    NULL,
};

bool subject_is(const char *subject, const char *class_name)
{
    char opening[80];
    snprintf(opening, sizeof opening, "return ug.%s ", class_name);
    return strstr(subject, opening) != NULL;
}
