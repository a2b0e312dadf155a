/* Lets the runtime read through Godot's FileAccess, so that scripts load from res://, from user://
 * and from an exported pack. */
#pragma once

#include <undergrowth/runtime.h>

extern const ug_file_reader gd_file_reader;

/* This is a ug_read_fn that appends each path to the PackedStringArray in the gd_variant `user`. */
void gd_note_file(void *user, const char *path, const void *bytes, size_t size);
