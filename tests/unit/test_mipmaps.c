#include "core/random.h"
#include "support/testing.h"

TEST(levels_halve_until_one_pixel_whatever_the_shape)
{
    ug_color source[5 * 3] = {0}, chain[5 * 3 + 2 + 1];
    for (size_t i = 0; i < UG_COUNT(source); i++) {
        source[i] = (ug_color){(uint8_t)(10 * i), 0, 0, 255};
    }
    assert_int_equal(ug_make_mipmaps(&(ug_image){source, 5, 3}, 0, chain), UG_COUNT(chain));
    assert_int_equal(chain[15].r, (0 + 10 + 50 + 60) / 4);
    assert_int_equal(chain[16].r, (20 + 30 + 70 + 80) / 4);
    assert_int_equal(chain[17].r, 40);
    assert_int_equal(ug_make_mipmaps(&(ug_image){source, 1, 8}, 0, chain), 8 + 4 + 2 + 1);
    assert_int_equal(chain[9].r, 25);
    assert_int_equal(ug_make_mipmaps(&(ug_image){NULL, 4, 4}, 0, NULL), 0);
}

TEST(black_and_white_average_to_half_the_light)
{
    ug_color source[2] = {{0, 0, 0, 0}, {255, 255, 255, 255}}, chain[3];
    ug_make_mipmaps(&(ug_image){source, 2, 1}, UG_MIPMAP_SRGB, chain);
    assert_near(pow((chain[2].g / 255.0 + 0.055) / 1.055, 2.4), 0.5, 0.05);
    assert_int_equal(chain[2].a, 128);
}

TEST(a_sparse_cutout_keeps_its_coverage)
{
    enum { SIDE = 64, AREA = SIDE * SIDE, THIRD_LEVEL = AREA + AREA / 4, THIRD_AREA = AREA / 16 };
    static ug_color source[AREA], chain[2 * AREA];
    for (uint64_t i = 0; i < AREA; i++) {
        source[i].a = ug_hash(1, i) % 4 == 0 ? 255 : 0;
    }
    for (uint32_t flags = 0; flags <= UG_MIPMAP_CUTOUT; flags += UG_MIPMAP_CUTOUT) {
        ug_make_mipmaps(&(ug_image){source, SIDE, SIDE}, flags, chain);
        double share = 0;
        for (size_t i = 0; i < THIRD_AREA; i++) {
            share += (chain[THIRD_LEVEL + i].a >= 128) / (double)THIRD_AREA;
        }
        assert_near(share, flags ? 0.3 : 0, flags ? 0.1 : 0.06);
    }
}

RUN_TESTS(cmocka_unit_test(levels_halve_until_one_pixel_whatever_the_shape),
          cmocka_unit_test(black_and_white_average_to_half_the_light),
          cmocka_unit_test(a_sparse_cutout_keeps_its_coverage))
