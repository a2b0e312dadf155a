/* The tuned solver against the reference implementation, on small random problems. */
#include "core/random.h"
#include "oracle/reference_wfc.h"
#include "support/testing.h"

typedef struct family {
    uint32_t size[3];
    bool wraps;
    uint32_t patterns, sockets;
    uint32_t allowed; /* how many patterns a place starts with, on average */
    uint32_t problems;
} family;

/* The numbers of patterns cover each unrolled width of a set, and adjacency without rows. */
static const family families[] = {
    {{3, 3, 1}, true, 6, 2, 6, 200},   {{5, 3, 1}, true, 12, 3, 12, 200},
    {{3, 2, 2}, true, 14, 2, 8, 100},  {{4, 1, 1}, true, 9, 3, 7, 100},
    {{4, 4, 1}, false, 8, 3, 6, 100},  {{3, 3, 1}, true, 70, 7, 56, 40},
    {{3, 3, 1}, true, 150, 6, 38, 20}, {{3, 2, 1}, true, 250, 6, 36, 20},
    {{2, 2, 2}, true, 400, 3, 27, 20}, {{2, 2, 1}, true, 2100, 5, 24, 10},
};

static uint32_t draw(ug_random *random, uint32_t count)
{
    return (uint32_t)(ug_random_bits(random) % count);
}

static void link_places(const family *kind, ug_wave *wave)
{
    const uint32_t *size = kind->size;
    for (uint32_t place = 0; place < wave->count; place++) {
        for (uint32_t side = 0; side < 6; side++) {
            uint32_t at[3] = {place % size[0], place / size[0] % size[1],
                              place / size[0] / size[1]};
            const uint32_t axis = side / 2;
            const bool is_at_border = at[axis] == (side % 2 ? size[axis] - 1 : 0);
            at[axis] = (at[axis] + (side % 2 ? 1 : size[axis] - 1)) % size[axis];
            wave->beside[place][side] = side >= wave->sides || (is_at_border && !kind->wraps)
                                          ? wave->count
                                          : (at[2] * size[1] + at[1]) * size[0] + at[0];
        }
    }
}

static void make_problem(ug_build *build, const family *kind, uint64_t seed, ug_patterns *patterns,
                         ug_wave *wave)
{
    ug_random random = {ug_key(seed, "problem")};
    *patterns = (ug_patterns){.socket_count = kind->sockets};
    for (uint32_t i = 0; i < kind->patterns; i++) {
        ug_pattern pattern = {.weight = (float)(1 + draw(&random, 5))};
        for (int side = 0; side < 6; side++) {
            pattern.sockets[side] = draw(&random, kind->sockets);
        }
        require(UG_PUSH(build, &patterns->list, pattern));
    }
    *wave = (ug_wave){.patterns = patterns, .count = kind->size[0] * kind->size[1] * kind->size[2]};
    require(ug_wave_open(build, wave));
    wave->sides = kind->size[2] > 1 ? 6 : 4;
    link_places(kind, wave);
    for (uint32_t place = 0; place < wave->count; place++) {
        for (uint32_t i = 0; i < kind->patterns; i++) {
            const bool is_allowed = draw(&random, kind->patterns) < kind->allowed;
            ug_wave_bits(wave, place)[i / 64] |= (uint64_t)is_allowed << i % 64;
        }
    }
}

/* A solution has one of the allowed patterns at each place, and all neighbours fit. */
static void check_solution(const ug_wave *wave, const bool *allowed)
{
    bool *solution = reference_wfc_flags(wave);
    uint32_t count = 0;
    for (size_t i = 0; i < wave->count * wave->patterns->list.count; i++) {
        assert_true(!solution[i] || allowed[i]);
        count += solution[i];
    }
    assert_int_equal(count, wave->count);
    assert_true(reference_wfc_propagate(wave, solution));
    free(solution);
}

typedef struct tally {
    uint32_t solved, refuted_by_propagation, refuted_by_search, gave_up;
} tally;

static void compare(const family *kind, uint64_t seed, int32_t backtracks, tally *seen)
{
    ug_build *build = build_open(1, seed);
    ug_patterns patterns;
    ug_wave wave;
    make_problem(build, kind, seed, &patterns, &wave);
    wave.attempts = 100;
    wave.backtracks = backtracks;
    bool *allowed = reference_wfc_flags(&wave);
    const bool is_consistent = reference_wfc_propagate(&wave, allowed);
    const bool is_solvable = is_consistent && reference_wfc_count(&wave, allowed, 1) > 0;

    const ug_wave_outcome outcome = ug_wave_solve(build, &wave, seed);
    if (outcome == UG_WAVE_SOLVED) {
        assert_true(is_solvable);
        check_solution(&wave, allowed);
        seen->solved++;
    } else if (outcome == UG_WAVE_IMPOSSIBLE) {
        assert_false(is_solvable);
        seen->refuted_by_search += is_consistent;
        seen->refuted_by_propagation += !is_consistent;
    } else {
        assert_int_equal(outcome, UG_WAVE_GAVE_UP);
        assert_true(is_consistent);
        seen->gave_up++;
    }
    free(allowed);
    build_close(build);
}

static tally compare_all(int32_t backtracks)
{
    tally seen = {0};
    for (size_t i = 0; i < UG_COUNT(families); i++) {
        const uint32_t solved_before = seen.solved;
        for (uint64_t seed = 1; seed <= families[i].problems; seed++) {
            compare(&families[i], seed, backtracks, &seen);
        }
        assert_true(seen.solved > solved_before);
    }
    print_message("%u solved, %u refuted by propagation, %u by search, %u given up\n", seen.solved,
                  seen.refuted_by_propagation, seen.refuted_by_search, seen.gave_up);
    return seen;
}

TEST(with_unlimited_backtracking_it_solves_exactly_what_is_solvable)
{
    const tally seen = compare_all(INT32_MAX);
    assert_int_equal(seen.gave_up, 0);
    assert_true(seen.refuted_by_propagation > 20 && seen.refuted_by_search > 20);
}

TEST(with_clearing_it_may_give_up_but_is_never_wrong)
{
    assert_true(compare_all(0).gave_up > 20);
    assert_true(compare_all(2).gave_up > 0);
}

/* Solves a problem without backtracking, and verifies the solution if there is one. */
static bool solves(const family *kind, uint64_t seed, int32_t attempts, bool *had_conflict)
{
    ug_build *build = build_open(1, seed);
    ug_patterns patterns;
    ug_wave wave;
    make_problem(build, kind, seed, &patterns, &wave);
    wave.attempts = attempts;
    wave.conflict = wave.count; /* the solver overwrites this at each conflict */
    bool *allowed = reference_wfc_flags(&wave);
    const bool is_solved = ug_wave_solve(build, &wave, seed) == UG_WAVE_SOLVED;
    if (is_solved) {
        check_solution(&wave, allowed);
    }
    *had_conflict = wave.conflict != wave.count;
    free(allowed);
    build_close(build);
    return is_solved;
}

/* These grids are wider than the first clearing, so the solver clears only a part of them. An
 * exhaustive search of one takes seconds, but a solution can be verified without it. */
TEST(a_partial_clearing_leads_to_valid_solutions)
{
    static const family long_grids[] = {{{19, 2, 1}, true, 14, 4, 14, 150},
                                        {{17, 3, 1}, true, 20, 5, 20, 100}};
    for (size_t i = 0; i < UG_COUNT(long_grids); i++) {
        uint32_t solved = 0;
        for (uint64_t seed = 1; seed <= long_grids[i].problems; seed++) {
            /* A full clearing would end the only attempt, so a conflict that is overcome within it
             * was met by partial ones. */
            bool had_conflict;
            const bool is_solved = solves(&long_grids[i], seed, 1, &had_conflict);
            solved += is_solved && had_conflict;
            solves(&long_grids[i], seed, 100, &had_conflict);
        }
        print_message("%u of %u solved after a partial clearing\n", solved, long_grids[i].problems);
        assert_true(solved >= 5);
    }
}

RUN_TESTS(cmocka_unit_test(with_unlimited_backtracking_it_solves_exactly_what_is_solvable),
          cmocka_unit_test(with_clearing_it_may_give_up_but_is_never_wrong),
          cmocka_unit_test(a_partial_clearing_leads_to_valid_solutions))
