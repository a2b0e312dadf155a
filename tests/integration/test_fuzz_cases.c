/* Replays the fuzzer's seeds, which are valid, and all that it has found. */
#include "fuzz/targets.h"
#include "support/testing.h"

#include <glob.h>
#include <stdio.h>

TEST(seeds_are_accepted_and_findings_do_no_harm)
{
    glob_t cases;
    require(glob("tests/fuzz/cases/*/*", 0, NULL, &cases) == 0);
    for (size_t i = 0; i < cases.gl_pathc; i++) {
        char target[32];
        char bytes[4096];
        require(sscanf(cases.gl_pathv[i], "tests/fuzz/cases/%31[^/]", target) == 1);
        FILE *stream = fopen(cases.gl_pathv[i], "rb");
        require(stream);
        size_t size = fread(bytes, 1, sizeof bytes, stream);
        fclose(stream);
        if (!fuzz_run(target, bytes, size) && strstr(cases.gl_pathv[i], "/seed")) {
            fail_msg("%s is refused", cases.gl_pathv[i]);
        }
    }
    globfree(&cases);
}

RUN_TESTS(cmocka_unit_test(seeds_are_accepted_and_findings_do_no_harm))
