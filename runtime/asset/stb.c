/* Compiles stb privately, behind names of our own, because a host may link stb too. */
#include "asset/stb.h"

#ifndef __clang_analyzer__
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#endif
#define STBI_NO_STDIO
#define STBI_WRITE_NO_STDIO
#define STBI_NO_SIMD
#define STBI_NO_LINEAR
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_ONLY_TGA
#define STBI_ONLY_BMP
#define STBI_ASSERT(condition) ((void)0)
#define STBIW_ASSERT(condition) ((void)0)
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <stb_image.h>
#include <stb_image_write.h>

bool ug_stb_measure(const void *bytes, int size, int *width, int *height)
{
    return stbi_info_from_memory(bytes, size, width, height, NULL);
}

void *ug_stb_decode(const void *bytes, int size, int *width, int *height)
{
    return stbi_load_from_memory(bytes, size, width, height, NULL, 4);
}

bool ug_stb_encode(void (*write)(void *, void *, int), void *user, int width, int height,
                   int channels, const void *pixels)
{
    return stbi_write_png_to_func(write, user, width, height, channels, pixels, 0);
}
