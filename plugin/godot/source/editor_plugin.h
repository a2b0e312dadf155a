/* Brings the add-on's editor scripts and help into the editor. Being native, it needs no switch in
 * the project's settings, so nobody exports a game without its Lua scripts by forgetting one. */
#pragma once

void gd_start_editor_plugin(void);
void gd_stop_editor_plugin(void);
