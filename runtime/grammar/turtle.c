/* Interprets a word module by module. The turtle's pose is a position and a frame of heading, left
 * and up, which brackets push and pop. */
#include "grammar/turtle.h"

#include "core/random.h"
#include "core/vec.h"

/* The turtle may walk this far from the origin. Much beyond it, floats cannot resolve a twig. */
#define FARTHEST 1e7

/* The turtle's vectors are doubles, so that a million turns leave its frame orthonormal. */
typedef struct axis {
    double x, y, z;
} axis;

typedef struct pose {
    axis position, heading, left, up;
    float width;
    uint32_t stroke;
    bool branches, detached;
} pose;

typedef struct turtle {
    ug_build *build;
    const ug_turtle_def *def;
    const ug_word *word;
    ug_drawing *drawing;
    size_t next; /* the index of the next module */
    const double *next_argument;

    pose now;
    UG_ARRAY(pose) stack;
    UG_ARRAY(ug_vec3) corners; /* of the open polygons, innermost last */
    UG_ARRAY(size_t) polygons; /* where each starts among `corners` */
    ug_turn yaw, pitch, roll;
    ug_random jitter;
    size_t stray_brackets;
} turtle;

static axis blend(axis a, double a_share, axis b, double b_share)
{
    return (axis){a.x * a_share + b.x * b_share, a.y * a_share + b.y * b_share,
                  a.z * a_share + b.z * b_share};
}

static axis cross(axis a, axis b)
{
    return (axis){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static double dot(axis a, axis b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static axis unit(axis a)
{
    return blend(a, 1 / sqrt(dot(a, a)), a, 0);
}

static ug_vec3 as_floats(axis a)
{
    return ug_v3((float)a.x, (float)a.y, (float)a.z);
}

/* Returns the next module's symbol, and its first argument or NULL. */
static uint8_t take_module(turtle *self, const double **argument)
{
    uint8_t arity = self->word->arities ? self->word->arities[self->next] : 0;
    *argument = arity > 0 ? self->next_argument : NULL;
    if (arity > 0) {
        self->next_argument += arity;
    }
    return self->word->symbols[self->next++];
}

/* Turns `from` toward `toward`, or away from it if `sign` is negative. The angle is `degrees`, or
 * `bare` if that is NULL. */
static void turn(turtle *self, axis *from, axis *toward, double sign, const double *degrees,
                 const ug_turn *bare)
{
    ug_turn by = degrees ? ug_turn_degrees(*degrees) : *bare;
    if (self->def->angle_jitter > 0) {
        ug_turn extra =
            ug_turn_degrees(ug_random_range(&self->jitter, -1, 1) * self->def->angle_jitter);
        by = (ug_turn){by.sin * extra.cos + by.cos * extra.sin,
                       by.cos * extra.cos - by.sin * extra.sin};
    }
    axis turned = blend(*from, by.cos, *toward, sign * by.sin);
    *toward = blend(*toward, by.cos, *from, -sign * by.sin);
    *from = turned;
}

/* Rotates a vector about a unit axis, by Rodrigues' formula. */
static axis rotate_about(axis v, axis pivot, ug_turn by)
{
    return blend(blend(v, by.cos, cross(pivot, v), by.sin), 1, pivot, dot(pivot, v) * (1 - by.cos));
}

static void rotate_frame(pose *now, axis pivot, ug_turn by)
{
    now->heading = rotate_about(now->heading, pivot, by);
    now->left = rotate_about(now->left, pivot, by);
    now->up = rotate_about(now->up, pivot, by);
}

static void bend_to_tropism(turtle *self)
{
    pose *now = &self->now;
    ug_vec3 tropism = self->def->tropism;
    axis torque = cross(now->heading, (axis){tropism.x, tropism.y, tropism.z});
    double strength = sqrt(dot(torque, torque));
    if (strength > 1e-12) {
        rotate_frame(now, unit(torque), ug_turn_radians(self->def->bend * strength));
    }
}

/* Obeys $. A plant rolls until its left is horizontal, and a cave also makes its heading
 * horizontal. */
static void align_to_horizon(turtle *self)
{
    pose *now = &self->now;
    const axis vertical = {0, 1, 0};
    if (self->def->dialect == UG_TURTLE_CAVE) {
        bool keep_left = fabs(now->left.y) < fabs(now->heading.y);
        now->heading = unit(cross(keep_left ? now->left : cross(vertical, now->heading), vertical));
    }
    axis left = cross(vertical, now->heading);
    if (dot(left, left) > 1e-18) {
        now->left = unit(left);
        now->up = cross(now->heading, now->left);
    }
}

/* Turns by a share of the angle to straight down, or to straight up if the share is negative. */
static void hang(turtle *self, double share)
{
    pose *now = &self->now;
    axis goal = {0, share < 0 ? 1 : -1, 0};
    axis torque = cross(now->heading, goal);
    double sine = sqrt(dot(torque, torque));
    ug_turn by = ug_turn_radians(fabs(share) * ug_atan2(sine, dot(now->heading, goal)));
    rotate_frame(now, sine > 1e-12 ? unit(torque) : now->left, by);
}

/* Adds the position to the innermost open polygon, unless it repeats the last corner. */
static bool mark_corner(turtle *self)
{
    if (self->polygons.count == 0) {
        return true;
    }
    ug_vec3 corner = as_floats(self->now.position);
    bool repeats =
        self->corners.count > self->polygons.items[self->polygons.count - 1]
        && ug_distance_squared(self->corners.items[self->corners.count - 1], corner) < 1e-12F;
    return repeats || UG_PUSH(self->build, &self->corners, corner);
}

static bool close_polygon(turtle *self)
{
    if (self->polygons.count == 0) {
        self->stray_brackets++;
        return true;
    }
    size_t first = self->polygons.items[--self->polygons.count];
    size_t count = self->corners.count - first;
    self->corners.count = first;
    if (count < 3) {
        return true;
    }
    const ug_vec3 *corners = self->corners.items + first;
    count -= ug_distance_squared(corners[0], corners[count - 1]) < 1e-12F;
    ug_drawing *drawing = self->drawing;
    ug_polygon polygon = {(uint32_t)drawing->corners.count, (uint32_t)count, self->now.stroke};
    for (size_t i = 0; i < count; i++) {
        if (!UG_PUSH(self->build, &drawing->corners, corners[i])) {
            return false;
        }
    }
    return count < 3 || UG_PUSH(self->build, &drawing->polygons, polygon);
}

/* Obeys F, G or f. Inside a polygon, F and f trace its border, G moves unseen, and none draws a
 * stroke. */
static bool advance(turtle *self, uint8_t symbol, const double *length)
{
    pose *now = &self->now;
    bool traces = self->polygons.count > 0 && symbol != 'G';
    if (traces && self->corners.count == self->polygons.items[self->polygons.count - 1]
        && !mark_corner(self)) {
        return false;
    }
    ug_vec3 from = as_floats(now->position);
    now->position = blend(now->position, 1, now->heading, length ? *length : self->def->step);
    if (!(dot(now->position, now->position) < FARTHEST * FARTHEST)) {
        return ug_fail(
            self->build, UG_ERROR_GRAMMAR,
            "the turtle walks more than %.0f steps or metres from its start; shorten the lengths",
            FARTHEST);
    }
    if (symbol == 'f' || self->polygons.count > 0) {
        now->detached = true;
        return !traces || mark_corner(self);
    }
    ug_drawing *drawing = self->drawing;
    ug_stroke stroke = {
        from, as_floats(now->position), now->width, now->stroke, now->branches, now->detached};
    drawing->bounds = ug_bounds_add(ug_bounds_add(drawing->bounds, stroke.from), stroke.to);
    now->stroke = (uint32_t)drawing->strokes.count;
    now->branches = now->detached = false;
    if (self->def->bend != 0) {
        bend_to_tropism(self);
    }
    return UG_PUSH(self->build, &drawing->strokes, stroke);
}

static bool names_a_sprout(uint8_t symbol)
{
    uint8_t letter = symbol | 0x20;
    return symbol >= UG_FIRST_NAMED_SYMBOL
        || (letter >= 'a' && letter <= 'z' && letter != 'f' && symbol != 'G');
}

static bool add_sprout(turtle *self, const double *scale)
{
    const pose *now = &self->now;
    ug_sprout sprout = {
        as_floats(now->position), as_floats(now->heading), as_floats(now->up), 1, now->stroke, 0};
    if (!scale && self->next < self->word->length
        && names_a_sprout(self->word->symbols[self->next])) {
        sprout.symbol = take_module(self, &scale);
    }
    sprout.scale = scale ? (float)UG_CLAMP(*scale, 0, FARTHEST) : 1;
    return UG_PUSH(self->build, &self->drawing->sprouts, sprout);
}

static void set_width(turtle *self, const double *width)
{
    const ug_turtle_def *def = self->def;
    double wanted = width ? *width : self->now.width * def->width_factor - def->width_decrement;
    self->now.width = (float)UG_CLAMP(wanted, def->min_width, FARTHEST);
    self->drawing->sets_width = true;
}

/* Obeys %, by skipping to the ] that ends this branch. */
static void cut_branch(turtle *self)
{
    const double *unused;
    for (size_t depth = 0; self->next < self->word->length; take_module(self, &unused)) {
        uint8_t symbol = self->word->symbols[self->next];
        if (symbol == ']' && depth-- == 0) {
            return;
        }
        depth += symbol == '[';
    }
}

static bool open_branch(turtle *self)
{
    bool saved = UG_PUSH(self->build, &self->stack, self->now);
    self->now.branches = true;
    return saved;
}

static void close_branch(turtle *self)
{
    if (self->stack.count > 0) {
        self->now = self->stack.items[--self->stack.count];
    } else {
        self->stray_brackets++;
    }
}

static uint8_t from_cave_dialect(uint8_t symbol)
{
    switch (symbol) {
    case 'o': return '^';
    case 'u': return '&';
    case 'g': return '\\';
    case 'z': return '/';
    default: return symbol;
    }
}

static bool obey_module(turtle *self)
{
    pose *now = &self->now;
    const double *argument;
    uint8_t symbol = take_module(self, &argument);
    switch (self->def->dialect == UG_TURTLE_CAVE ? from_cave_dialect(symbol) : symbol) {
    case 'F':
    case 'G':
    case 'f': return advance(self, symbol, argument);
    case '+': turn(self, &now->heading, &now->left, 1, argument, &self->yaw); break;
    case '-': turn(self, &now->heading, &now->left, -1, argument, &self->yaw); break;
    case '^': turn(self, &now->heading, &now->up, 1, argument, &self->pitch); break;
    case '&': turn(self, &now->heading, &now->up, -1, argument, &self->pitch); break;
    case '/': turn(self, &now->left, &now->up, 1, argument, &self->roll); break;
    case '\\': turn(self, &now->left, &now->up, -1, argument, &self->roll); break;
    case '|':
        now->heading = blend(now->heading, -1, now->up, 0);
        now->left = blend(now->left, -1, now->up, 0);
        break;
    case '$': align_to_horizon(self); break;
    case '@': hang(self, argument ? *argument : 0); break;
    case '!': set_width(self, argument); break;
    case '%': cut_branch(self); break;
    case '[': return open_branch(self);
    case ']': close_branch(self); break;
    case '{': return UG_PUSH(self->build, &self->polygons, self->corners.count);
    case '.': return mark_corner(self);
    case '}': return close_polygon(self);
    case '~': return add_sprout(self, argument);
    default: break;
    }
    return true;
}

static bool check_brackets(const turtle *self)
{
    size_t open = self->stack.count + self->polygons.count;
    if (open + self->stray_brackets == 0) {
        return true;
    }
    if (self->def->dialect == UG_TURTLE_CAVE) {
        return ug_warn(self->build, NULL,
                       "unbalanced brackets in the word (%zu left open, %zu closing "
                       "nothing) are ignored",
                       open, self->stray_brackets);
    }
    return ug_fail(self->build, UG_ERROR_GRAMMAR,
                   "unbalanced brackets in the word (%zu left open, %zu closing nothing); match "
                   "each [ or { in the axiom and the rules",
                   open, self->stray_brackets);
}

bool ug_turtle_draw(ug_build *build, const ug_turtle_def *def, const ug_word *word,
                    ug_drawing *drawing)
{
    const pose plant = {.heading = {0, 1, 0}, .left = {-1, 0, 0}, .up = {0, 0, 1}};
    const pose cave = {.heading = {1, 0, 0}, .left = {0, 0, -1}, .up = {0, 1, 0}};
    turtle self = {
        .build = build,
        .def = def,
        .word = word,
        .drawing = drawing,
        .next_argument = word->arguments,
        .now = def->dialect == UG_TURTLE_CAVE ? cave : plant,
        .yaw = ug_turn_degrees(def->yaw),
        .pitch = ug_turn_degrees(def->pitch),
        .roll = ug_turn_degrees(def->roll),
        .jitter = {ug_key(build->seed, "turtle")},
    };
    self.now.width = ug_max(def->width, def->min_width);
    self.now.stroke = UG_NO_STROKE;

    size_t stroke_count = 0;
    for (size_t i = 0; i < word->length; i++) {
        stroke_count += word->symbols[i] == 'F' || word->symbols[i] == 'G';
    }
    *drawing = (ug_drawing){0};
    if (!ug_stage(build, "turtle") || !UG_RESERVE(build, &drawing->strokes, stroke_count)) {
        return false;
    }
    for (uint32_t steps = 1; self.next < word->length; steps++) {
        if (!obey_module(&self)
            || (steps % 65536 == 0
                && !ug_progress(build, (float)self.next / (float)word->length))) {
            return false;
        }
    }
    return check_brackets(&self);
}
