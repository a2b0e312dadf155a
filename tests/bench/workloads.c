#include "bench.h"
#include "plain_cave.h"
#include "plain_colonize.h"
#include "scripts.h"

static bool derive(bench_run *run)
{
    ug_request request = bench_request(run);
    double start = ug_seconds();
    const ug_result *result = ug_derive(run->runtime, &request, -1, &run->error);
    run->ms = (ug_seconds() - start) * 1000;
    run->symbols = result ? strlen(result->word) : 0;
    run->peak_bytes = result ? result->peak_bytes : 0;
    ug_result_release(result);
    return result != NULL;
}

static bool colonize_plainly(bench_run *run)
{
    ug_build *build = build_open(1, 1);
    ug_object tree = script_definition(build, run->workload->script);
    const ug_colony_def *def = ug_find_part(tree.type, tree.def, &ug_colony_class);
    ug_attractors attractors;
    ug_skeleton skeleton;
    uint32_t points_left;
    bool strewn = ug_strew_attractors(build, &def->volumes, &attractors);
    plain_colonize(build, def, &attractors, &skeleton, &points_left);
    build_close(build);
    return strewn;
}

static bool check(bench_run *run)
{
    ug_request request = bench_request(run);
    const ug_result *result = ug_generate(run->runtime, &request, &run->error);
    ug_audit audit = {0};
    double start = ug_seconds();
    bool checked = result && ug_check(run->runtime, result, 0, &audit, &run->error);
    run->ms = (ug_seconds() - start) * 1000;
    run->triangles = audit.triangles;
    ug_result_release(result);
    return checked;
}

/* It takes many seconds and a gigabyte, so one cave stands for all. */
static bool cave_twin(bench_run *run)
{
    run->triangles = plain_cave(run->workload->script);
    return true;
}

#define NPM_PEER "node tests/bench/peers/time.js "
#define SPECIES(species) \
    { \
        .name = "tree/" species, .script = "scripts/trees/" species ".lua", \
        .peer = NPM_PEER "ez-tree" \
    }

const workload workloads[] = {
    {.name = "cave/ascending", .script = "scripts/caves/ascending.lua"},
    {.name = "cave/ring", .script = "scripts/caves/ring.lua"},
    {.name = "cave/deep", .script = "scripts/caves/deep.lua"},
    {.name = "cave/wide", .script = "scripts/caves/wide.lua", .twin = cave_twin},
    {.name = "cave/sphere", .script = "scripts/caves/sphere.lua"},
    {.name = "dungeon/crypt", .script = "scripts/dungeons/crypt.lua"},
    {.name = "dungeon/ascending", .script = "scripts/dungeons/ascending.lua"},
    {.name = "dungeon/ring", .script = "scripts/dungeons/ring.lua"},
    {.name = "dungeon/deep", .script = "scripts/dungeons/deep.lua"},
    {.name = "dungeon/wide", .script = "scripts/dungeons/wide.lua"},
    {.name = "dungeon/sphere", .script = "scripts/dungeons/sphere.lua"},
    {.name = "tree/colonized",
     .script = "scripts/trees/classic/colonized.lua",
     .twin = colonize_plainly},
    SPECIES("oak"),
    SPECIES("birch"),
    SPECIES("pine"),
    SPECIES("spruce"),
    SPECIES("poplar"),
    SPECIES("willow"),
    SPECIES("palm"),
    SPECIES("shrub"),
    SPECIES("fern"),
    SPECIES("dead"),
    {.name = "forest/10000", .script = "scripts/forests/large.lua"},
    {.name = "grammar/derive",
     .source = "return ug.lsystem_tree { axiom = 'F', rules = { 'F -> F+FFF' }, iterations = 10 }",
     .custom = derive,
     .peer = NPM_PEER "lindenmayer"},
    {.name = "check/sphere", .script = "scripts/caves/sphere.lua", .custom = check},
};

const size_t workload_count = UG_COUNT(workloads);
