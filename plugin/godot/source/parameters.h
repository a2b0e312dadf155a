/* A script's parameters, as Godot's values and as properties in the inspector. */
#pragma once

#include "node.h"

/* Returns a Dictionary's entries as settings, which are temporaries. */
const ug_setting *gd_settings_of(gd_value parameters, uint32_t *count);

/* Learns a result's parameters, and refreshes the inspector if they are not as before. */
void gd_declare_parameters(gd_node *node, const ug_result *result);

/* Returns what the user has set, or else the script's default, or else null. */
gd_value gd_get_parameter(const gd_node *node, const char *name);

/* Null gives the parameter back to the script. */
void gd_set_parameter(gd_node *node, const char *name, gd_value value);

/* These fill in the callbacks by which each parameter is a property, parameters/NAME. Godot asks
 * only a node's own class for values, and lists a property under the class that names it. */
void gd_offer_parameters(GDExtensionClassCreationInfo5 *info);
void gd_list_parameters(GDExtensionClassCreationInfo5 *info);
