/* A field as an input (result/input.h), so that a generator reads it as it reads any other. */
#pragma once

#include "core/property.h"

/* Its definition is a ug_field_node. It builds no mesh, and offers UG_PRODUCT_FIELD. */
extern const ug_class ug_field_input_class;
